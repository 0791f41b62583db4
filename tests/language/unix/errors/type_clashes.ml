{ Each typing rule refuses what breaks it. }
{ mode: toplevel }
1 + "a";                     { error: Type Clash in: (1 + "a") }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
size 1;                      { error: Type Clash in: (size 1) }
                             { expect: Looking for :  string }
                             { expect: I have found : int }
"a" : int;                   { error: Type Clash in: "a" : int }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
if 1 then 2 else 3;          { error: Type Clash in: (if 1 then 2 else 3) }
                             { expect: Looking for :  bool }
                             { expect: I have found : int }
if true then 2 else "b";     { error: Type Clash in: (if true then 2 else "b") }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
[1; true];                   { error: Type Clash in: ([1; true]) }
                             { expect: Looking for :  int }
                             { expect: I have found : bool }
while 1 do ();               { error: Type Clash in: (while 1 do ()) }
                             { expect: Looking for :  bool }
                             { expect: I have found : int }
while true do 1;             { error: Type Clash in: while true do 1 }
                             { expect: Looking for :  unit }
                             { expect: I have found : int }
escape 1;                    { error: Type Clash in: (escape 1) }
                             { expect: Looking for :  string }
                             { expect: I have found : int }
1 ? "a";                     { error: Type Clash in: (1 ? "a") }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
1 ?? [2] 3;                  { error: Type Clash in: (1 ?? [2] 3) }
                             { expect: Looking for :  string }
                             { expect: I have found : int }
1 ?\ s. s;                   { error: Type Clash in: (1 ?\ s. s) }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
case 1 of "a". 0;            { error: Type Clash in: (case 1 of "a". 0) }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
fun 1. 1 | 2. "b";           { error: Type Clash in: (fun 1. 1 | 2. "b") }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
val a, b == 1, 2, 3;         { error: Type Clash in: (a, b == 1, 2, 3) }
                             { expect: Looking for :  'a # 'b }
                             { expect: I have found : int # int # int }
val f x : string == x + 1;   { error: Type Clash in: x + 1 }
                             { expect: Looking for :  string }
                             { expect: I have found : int }
1 2;                         { error: Type Clash in: (1 2) }
                             { expect: Looking for :  int -> 'a }
                             { expect: I have found : int }
"a" < "b";                   { error: Type Clash in: ("a" < "b") }
                             { expect: Looking for :  int }
                             { expect: I have found : string }
fun f. f 1, f true;          { error: Type Clash in: (f true) }
                             { expect: Looking for :  int }
                             { expect: I have found : bool }
fun x. x :: x;               { error: Type Clash in: (x :: x) }
                             { expect: Attempt to build a self-referential type }
                             { expect: by equating var: 'a }
                             { expect: to type expr: 'a list }
val rec grow x == grow [x];  { error: Type Clash in: (grow [x]) }
                             { expect: Attempt to build a self-referential type }
                             { expect: by equating var: 'a }
                             { expect: to type expr: 'a list }
