{ Every way of giving a function its arguments. }
{ mode: toplevel }
val digits a b c == a * 100 + b * 10 + c;
    { expect: > val digits : int -> (int -> (int -> int)) }
digits 1 2 3;                                 { expect: 123 : int }
val one == digits 1;                          { expect: > val one : int -> (int -> int) }
map (one 5) [6; 7], one 8 9;                  { expect: [156; 157],189 : int list # int }
val mixed(a, b) c (d, e) == [a; b; c; d; e];
    { expect: > val mixed : ('a # 'a) -> ('a -> (('a # 'a) -> 'a list)) }
let val p == (1, 2) in mixed p 3 p end;       { expect: [1; 2; 3; 1; 2] : int list }
map (mixed(1, 2) 3) [4, 5];                   { expect: [[1; 2; 3; 4; 5]] : int list list }
val same x == x;                              { expect: > val same : 'a -> 'a }
same same digits 4 5 6;                       { expect: 456 : int }
hd [digits] 7 8 9;                            { expect: 789 : int }
(fun x. fun y. x - y) 9 4;                    { expect: 5 : int }
fun x. x;                                     { expect: fun : 'a -> 'a }
[hd; length];                                 { expect: [fun; fun] : (int list -> int) list }
