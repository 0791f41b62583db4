val () = print (Int.toString (callcc (fn k => (inner := SOME k; 1))) ^ "\n");
val () = throw (valOf (!out)) "thrown\n" handle _ => print "handled\n";
print "not reached\n";
