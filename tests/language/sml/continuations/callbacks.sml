open Foreign SMLofNJ.Cont
val comparison = callback (takes2 (cPointer, cPointer), cInt)
val qsort = function ("libc.so.6", "qsort") (takes4 (cBuffer, cSize, cSize, comparison), cVoid)
fun sort (text, compare) =
  let val letters = Buffer.fromString text and code = ord o Pointer.get cChar
  in
    qsort (letters, size text, 1, fn (a, b) => compare (code a, code b));
    Buffer.read (letters, 0, size text)
  end
fun say s = print (s ^ "\n");

say (sort ("machine", fn (a, b) => callcc (fn k => throw k (a - b))));  (* expect: acehimn *)

(* Out of two calls of C at once. *)
say (callcc (fn k => sort ("ab", fn _ => size (sort ("cd", fn _ => throw k "out") handle _ => ""))));
(* expect: out *)

(* Into a callback that has returned. *)
val saved : int cont option ref = ref NONE;
sort ("ab", fn _ => callcc (fn k => (saved := SOME k; 0)));
val () = throw (valOf (!saved)) 1;
say "end";  (* expect: end *)

(* A continuation cannot be saved. *)
SMLofNJ.exportFn ("saved", fn _ => throw (valOf (!saved)) 1) handle IO.Io _ => say "refused";
(* expect: refused *)
