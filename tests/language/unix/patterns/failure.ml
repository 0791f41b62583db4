{ A value that no pattern fits raises "match". }
{ mode: toplevel }
(fun [x]. x + 1) [1; 2];                 { expect: Exception: match }
case 3 of 1. "a" | 2. "b";               { expect: Exception: match }
let val x :: $ == tl [1] in x + 1 end;   { expect: Exception: match }
(case "c" of "a". "first") ?\ why. why;  { expect: "match" : string }
val y == 0;                              { expect: > val y == 0 : int }
val [y] == [1; 2];                       { expect: Exception: match }
y;                                       { expect: 0 : int }
