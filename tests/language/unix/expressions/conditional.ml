{ Only the chosen branch runs, and the two must have one type. }
{ mode: toplevel }
if 1 < 2 then "yes" else escape "no";              { expect: "yes" : string }
if 2 < 1 then escape "no" else [1];                { expect: [1] : int list }
if (if false then false else true) then 1 else 2;  { expect: 1 : int }
if false then 1 else if false then 2 else 3;       { expect: 3 : int }
if true then if false then 1 else 2 else 3;        { expect: 2 : int }
if true then nil else ["a"];                       { expect: [] : string list }
if true then 1, 2 else 3, 4;                       { expect: 1,2 : int # int }
(if false then hd else length) [7; 8];             { expect: 2 : int }
