{ Only constructors are tested; other names are bound afresh. }
{ mode: toplevel }
type answer == yes | no;                     { expect: > type answer == yes | no }
                                             { expect: | con yes : answer }
                                             { expect: | con no : answer }
val usual == no;                             { expect: > val usual == no : answer }
(fun usual. usual) yes;                      { expect: yes : answer }
(fun no. 0 | yes. 1) yes;                    { expect: 1 : int }
let val x == 1 in (case 2 of x. x) + x end;  { expect: 3 : int }
