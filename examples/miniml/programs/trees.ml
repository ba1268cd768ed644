(* Sorting with a search tree. It works on any data that can be compared. *)

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec insert tree item =
  match tree with
  | Leaf -> Node (Leaf, item, Leaf)
  | Node (left, here, right) when item < here -> Node (insert left item, here, right)
  | Node (left, here, right) -> Node (left, here, insert right item)

let rec fold f sofar = function
  | [] -> sofar
  | first :: rest -> fold f (f sofar first) rest

let rec in_order visit = function
  | Leaf -> ()
  | Node (left, here, right) -> in_order visit left; visit here; in_order visit right

let print_sorted show items =
  in_order (fun item -> print_string (show item ^ " ")) (fold insert Leaf items);
  print_newline ()

let () = print_sorted string_of_int [31; -4; 15; 9; 26]
let () = print_sorted (fun (name, _) -> name) ["pear", 2; "fig", 7; "apple", 1]
