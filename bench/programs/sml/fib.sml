(* Non-tail calls and small integers. *)
fun fib n = if n < 2 then 1 else fib (n-1) + fib (n-2)

val () = print (Int.toString (fib 40) ^ "\n")
