(* Non-tail calls and small integers. *)
external ( < ) : int -> int -> bool = "%lessthan"

let rec fib n = if n < 2 then 1 else fib (n-1) + fib (n-2)

let () = print_string (string_of_int (fib 40) ^ "\n")
