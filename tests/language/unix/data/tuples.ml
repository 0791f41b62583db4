{ Tuples are flat unless they are parenthesised. }
{ mode: toplevel }
1, "a", true;                                { expect: 1,"a",true : int # string # bool }
(1, 2), 3;                                   { expect: (1,2),3 : (int # int) # int }
1, (2, 3);                                   { expect: 1,(2,3) : int # (int # int) }
(), [()];                                    { expect: (),[()] : unit # unit list }
val a, (b, c), d == 1, (2, 3), 4;            { expect: > val a == 1 : int }
                                             { expect: | val b == 2 : int }
                                             { expect: | val c == 3 : int }
                                             { expect: | val d == 4 : int }
val turn(x, y, z) == y, z, x;
    { expect: > val turn : ('a # 'b # 'c) -> ('b # 'c # 'a) }
turn(turn(1, "b", [3]));                     { expect: [3],1,"b" : int list # int # string }
let val whole == 7, 8, 9 in turn whole end;  { expect: 8,9,7 : int # int # int }
