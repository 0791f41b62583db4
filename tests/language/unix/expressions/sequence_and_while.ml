{ Sequences give their last value; loops give unit. }
{ mode: toplevel }
(1; "two"; [3]);                                { expect: [3] : int list }
((((4))));                                      { expect: 4 : int }
while false do escape "never";                  { expect: () : unit }
val n == ref 0;                                 { expect: > val n == ref 0 : int ref }
while !n < 100 do n := !n + 7;                  { expect: () : unit }
!n;                                             { expect: 105 : int }
while (n := !n - 1; !n > 50) do ();             { expect: () : unit }
!n;                                             { expect: 50 : int }
while true do (n := !n + 1; if !n = 90 then escape "out" else ());
                                                { expect: Exception: out }
!n;                                             { expect: 90 : int }
let val k == 2 in n := k; n := !n * k; !n end;  { expect: 4 : int }
