{ The three traps. }
{ mode: toplevel }
1 ? escape "unused";                                    { expect: 1 : int }
escape "any" ? 2;                                       { expect: 2 : int }
(escape "a") ? (escape "b") ? 3;                        { expect: 3 : int }
(escape "b") ?? ["a"; "b"] 4;                           { expect: 4 : int }
(escape "c") ?? ["a"; "b"] 4;                           { expect: Exception: c }
(escape "c") ?? [] 4;                                   { expect: Exception: c }
(escape("x" ^ "y")) ?? ["xy"] 5;                        { expect: 5 : int }
let val these == ["tl"] in tl nil ?? these [6] end;     { expect: [6] : int list }
(escape "name") ?\ s. s ^ "!";                          { expect: "name!" : string }
stringofint(1 div 0) ?\ s s;                            { expect: "div" : string }
((escape "in") ?? ["other"] "wrong") ?\ s. s;           { expect: "in" : string }
((escape "first") ?\ s. escape(s ^ " again")) ?\ s. s;  { expect: "first again" : string }
(escape(escape "inner")) ?\ s. s;                       { expect: "inner" : string }
(escape "") ?\ s. size s;                               { expect: 0 : int }
1 + (hd nil ? 2) * 10;                                  { expect: 21 : int }
{ A trap binds more loosely than a conditional or a tuple. }
if hd nil then 1 else 2 ? 3;                            { expect: 3 : int }
hd nil, 1 ? 2, 3;                                       { expect: 2,3 : int # int }
