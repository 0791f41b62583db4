use "facts.sml";
structure Check : GENERAL = General
exception Mine of int
val cell = ref 1;
facts "exceptions" (* expect: exceptions ok *)
  [(1 div 0 handle General.Div => 7) = 7, ((raise General.Fail "x") handle Fail s => s) = "x",
   (huge + 1 handle General.Overflow => 0) = 0, (chr 256 handle General.Chr => #"c") = #"c",
   General.exnName (Mine 1) = "Mine", exnName General.Span = "Span",
   String.isSubstring "Mine" (General.exnMessage (Mine 1))];
facts "functions" (* expect: functions ok *)
  [General.before (General.! cell, General.:= (cell, 2)) = 1, !cell = 2,
   General.o (fn x => x + 1, fn x => x * 2) 5 = 11, General.ignore 3 = (),
   General.LESS = Int.compare (1, 2)];
