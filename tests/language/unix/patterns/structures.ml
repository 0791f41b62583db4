{ Lists, tuples and constructors, nested. }
{ mode: toplevel }
val shape [] == 0 | shape [$] == 1 | shape [$; $] == 2 | shape($ :: $ :: $ :: $) == 3;
                                                     { expect: > val shape : 'a list -> int }
map shape [[]; [1]; [1; 1]; [1; 1; 1; 1]];           { expect: [0; 1; 2; 3] : int list }
val [a; b] :: ([c] :: $) == [[1; 2]; [3]; []];       { expect: > val a == 1 : int }
                                                     { expect: | val b == 2 : int }
                                                     { expect: | val c == 3 : int }
val pick(true, x, $) == x | pick(false, $, y) == y;  { expect: > val pick : (bool # 'a # 'a) -> 'a }
pick(false, "l", "r");                               { expect: "r" : string }
case (1, [2, "x"], ref 3) of (p, [q, "x"], ref r). p + q + r | $. 0;
                                                     { expect: 6 : int }
(fun (x : int, (y : string) :: $). x + size y | $. 0) (1, ["ab"]);
                                                     { expect: 3 : int }
val corner(0, $) == 1 | corner($, 0) == 2 | corner(1, 1) == 3 | corner $ == 4;
                                                     { expect: > val corner : (int # int) -> int }
map corner [0, 0; 1, 0; 1, 1; 1, 2; 2, 1];           { expect: [1; 2; 3; 4; 4] : int list }
