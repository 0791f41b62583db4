(* options: --max-stack=256K *)
(* exit: 1 *)
(* Running out of stack is not an exception that a handler can catch. *)
fun deep n = 1 + deep (n + 1)
val () = print (Int.toString (hd [] handle _ => 7) ^ "\n")  (* expect: 7 *)
val _ = (deep 0 handle e => 0) handle _ => 1
(* expect: Out of memory: the stack is full (see --max-stack) *)
