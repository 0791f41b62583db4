open SMLofNJ.Cont
val saved : (int -> int) cont option ref = ref NONE
val seen : (unit -> int) list ref = ref []
fun add n = fn x => x + n;

(* Each pass through a phrase has its own variables. *)
val f = callcc (fn k => (saved := SOME k; fn x => x))
fun g () = f 1
val () = seen := g :: !seen
val () = if length (!seen) < 3 then throw (valOf (!saved)) (add (length (!seen))) else ()
val () = print (concat (map (fn g => Int.toString (g ())) (!seen)) ^ "\n");  (* expect: 321 *)

(* A finished phrase runs to its end again, and the one that threw is abandoned. *)
val () = (throw (valOf (!saved)) (add 6); print "not reached\n");  (* expect: 7321 *)
val () = print (Int.toString (g ()) ^ "\n");                       (* expect: 3 *)
val lost : string = throw (valOf (!saved)) (add 7);                (* expect: 87321 *)
(* expect: uncaught exception Abandoned *) (* exit: 1 *)
print lost;
