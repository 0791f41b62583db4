(* Every frame of a deep recursion is counted. *)

fun down 0 = raise Empty | down n = 1 + down (n - 1);
(ignore (down 20000); ()) handle e => app (fn s => print (s ^ "\n")) (SMLofNJ.exnHistory e);
(* expect: stack.sml:3 in down *)
(* expect: stack.sml:3 in down *)
(* expect: ... 19999 more times *)
(* expect: stack.sml:4 *)
