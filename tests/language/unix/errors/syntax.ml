{ A syntax error costs one phrase. }
{ mode: toplevel }
if true then 1;    { error: Syntax Error: if true then 1; }
                   { expect: I was expecting an "else" }
1;                 { expect: 1 : int }
if true 1 else 2;  { error: Syntax Error: if true 1 else }
                   { expect: I was expecting a "then" }
2;                 { expect: 2 : int }
val x 3;           { error: Syntax Error: val x 3; }
                   { expect: I was expecting a "==" }
3;                 { expect: 3 : int }
val then == 1;     { error: Syntax Error: val then }
                   { expect: I was expecting a pattern, but "then" is a keyword }
4;                 { expect: 4 : int }
case 1 of 1 2;     { error: Syntax Error: case 1 of 1 2 }
                   { expect: I was expecting a "." }
5;                 { expect: 5 : int }
1 +;               { error: Syntax Error: 1 +; }
                   { expect: I was expecting an expression }
6;                 { expect: 6 : int }
map (+) nil;       { error: Syntax Error: map (+ }
                   { expect: I was expecting an expression; "+" is an infix, so write "op +" }
7;                 { expect: 7 : int }
8);                { error: Syntax Error: 8) }
                   { expect: I was expecting a ";" }
9;                 { expect: 9 : int }
while true;        { error: Syntax Error: while true; }
                   { expect: I was expecting a "do" }
10;                { expect: 10 : int }
