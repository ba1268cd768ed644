(* Symbolic differentiation, with nested patterns to tidy the result. *)

type expr = Num of int | X | Add of expr * expr | Mul of expr * expr

let tidy = function
  | Add (Num 0, e) | Add (e, Num 0) | Mul (Num 1, e) | Mul (e, Num 1) -> e
  | Mul (Num 0, _) | Mul (_, Num 0) -> Num 0
  | Add (a, b) when a = b -> Mul (Num 2, a)
  | e -> e

let rec derive = function
  | Num _ -> Num 0
  | X -> Num 1
  | Add (a, b) -> tidy (Add (derive a, derive b))
  | Mul (a, b) -> tidy (Add (tidy (Mul (derive a, b)), tidy (Mul (a, derive b))))

let rec sum = function
  | Add (a, b) -> sum a ^ " + " ^ sum b
  | e -> factor e

and factor = function
  | Num n -> string_of_int n
  | X -> "x"
  | Mul (a, b) -> factor a ^ " * " ^ factor b
  | Add _ as e -> "(" ^ sum e ^ ")"

let () = print_endline (sum (derive (Add (Mul (X, X), Mul (Num 5, X)))))
