open SMLofNJ.Cont
fun show n = print (Int.toString n ^ "\n");

show (1 + callcc (fn k => 10 + throw k 2));  (* expect: 3 *)
show (1 + callcc (fn _ => 10));              (* expect: 11 *)
show (capture (fn k => escape k 4 + 1));     (* expect: 4 *)

(* A reference is shared by every return, and is not restored. *)
fun count limit =
  let
    val n = ref 0
    val again = ref NONE
    val x = 0.5 + real (callcc (fn k => (again := SOME k; 0)))
  in
    n := !n + 1;
    if !n < limit then throw (valOf (!again)) (!n) else !n + floor x
  end;
show (count 50);  (* expect: 99 *)

(* A continuation has the handlers of its capture, and not those of the throw. *)
exception E of int
fun deep (0, f) = f () | deep (n, f) = 1 + deep (n - 1, f)
fun guarded () =
  let
    val saved = ref NONE
    fun body () = case callcc (fn k => (saved := SOME k; 0)) of 0 => 0 | n => raise E n
    val result = deep (40, fn () => deep (100, body) handle Div => 0) handle E n => n
  in
    if result = 140 then throw (valOf (!saved)) 7 handle E _ => ~1 else result
  end;
show (guarded ());                                    (* expect: 7 *)
show (callcc (fn _ => raise E 5) handle E n => n);    (* expect: 5 *)
show (callcc (fn k => throw k 6 handle _ => 0));      (* expect: 6 *)

structure M = MLton.Cont;
show (M.callcc (fn k => M.throw (M.prepend (k, size), "four")));                 (* expect: 4 *)
show (M.callcc (fn k => M.throw' (k, fn () => raise E 8) handle E _ => 0) handle E n => n);
                                                                                 (* expect: 8 *)
val () = (throw (isolate show) 9; print "not reached\n");  (* expect: 9 *)
print "nor this\n";
