{ Phrases may share a line, span lines, or be empty. }
{ mode: toplevel }
1; 2;                              { expect: 1 : int }
                                   { expect: 2 : int }
;
[3;
 4]
;                                  { expect: [3; 4] : int list }
val a == 5; val b == a;            { expect: > val a == 5 : int }
                                   { expect: > val b == 5 : int }
"a;b";                             { expect: "a;b" : string }
(output(terminal, "first\L"); 6);  { expect: first }
                                   { expect: 6 : int }
{ exit: 0 }
