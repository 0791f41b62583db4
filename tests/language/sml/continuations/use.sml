(* skip: image *)
open SMLofNJ.Cont
val out : string cont option ref = ref NONE
val inner : int cont option ref = ref NONE;

(* A throw leaves the file that is being used, past every handler. *)
print (callcc (fn k => (out := SOME k; use "throws.sml"; "finished\n") handle _ => "handled\n"));
(* expect: 1 *) (* expect: thrown *)
val () = throw (valOf (!inner)) 2;  (* expect: 2 *)
print "end\n";                      (* expect: end *)
