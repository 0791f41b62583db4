fun show lines = print (String.concatWith "; " lines ^ "\n")
fun first list = 1 + hd list
fun inner f = 1 + SMLofNJ.Cont.callcc (fn _ => 1 + f 0);
fun isOwn line = not (String.isPrefix "<library>" line);

(ignore (1 + first []); ()) handle e => show (List.filter isOwn (SMLofNJ.exnHistory e));
(* expect: history.sml:2 in first; history.sml:6 *)

(* Through frames that a continuation has moved to the heap. *)
(ignore (1 + inner (fn n => 1 div n)); ()) handle e => show (List.filter isOwn (MLton.Exn.history e));
(* expect: history.sml:10 in fun; history.sml:3 in fun; history.sml:3 in inner; history.sml:10 *)

show (SMLofNJ.exnHistory Span @ ["never raised"]);  (* expect: never raised *)
