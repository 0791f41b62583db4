(* options: --max-heap=4M --max-stack=8M *) (* skip: gc-stress vaxsim-1 *)
open SMLofNJ.Cont

(* The argument is called as a tail call. *)
fun loop 0 = "done\n" | loop n = callcc (fn _ => loop (n - 1));
print (loop 200000);  (* expect: done *)

(* Continuations share their frames: these would otherwise take 100 MB. *)
val kept : unit cont list ref = ref []
fun deep 0 = 0 | deep n = (callcc (fn k => kept := k :: !kept); 1 + deep (n - 1));
print (Int.toString (deep 4000 + length (!kept)) ^ "\n");  (* expect: 8000 *)
