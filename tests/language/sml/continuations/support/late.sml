val () = hook := (fn () => SMLofNJ.Cont.callcc (fn _ => print "captured\n"))
