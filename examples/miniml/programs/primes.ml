(* An endless stream of primes, and a reference that counts the divisions. *)

type 'a stream = Cons of 'a * (unit -> 'a stream)

let divisions = ref 0

let rec from n = Cons (n, fun () -> from (n + 1))

let rec without_multiples p (Cons (n, rest)) =
  divisions := !divisions + 1;
  if n mod p = 0 then without_multiples p (rest ())
  else Cons (n, fun () -> without_multiples p (rest ()))

let rec sieve (Cons (p, rest)) = Cons (p, fun () -> sieve (without_multiples p (rest ())))

let rec print_first count (Cons (n, rest)) =
  print_int n;
  if count > 1 then begin
    print_string ", ";
    print_first (count - 1) (rest ())
  end

let () =
  print_first 10 (sieve (from 2));
  print_endline (" after " ^ string_of_int !divisions ^ " divisions")
