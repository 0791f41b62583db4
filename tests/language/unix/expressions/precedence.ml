{ Each level of operators against the next, and each one's direction. }
{ mode: toplevel }
size "ab" * 3;                                         { expect: 6 : int }
arrayoflist(0, [5; 6]) sub 1 * 2;                      { expect: 12 : int }
arrayoflist(0, [arrayoflist(0, [8; 9])]) sub 0 sub 1;  { expect: 9 : int }
2 + 3 * 4, 2 * 3 + 4;                                  { expect: 14,10 : int # int }
100 div 10 div 5, 2 * 7 mod 4, 7 mod 4 * 2;            { expect: 2,2,6 : int # int # int }
10 - 3 - 2, 10 - 3 + 2;                                { expect: 5,9 : int # int }
1 + 1 :: 3 :: nil;                                     { expect: [2; 3] : int list }
"a" ^ "b" :: nil;                                      { expect: ["ab"] : string list }
[1] @ 2 :: [3] @ [4];                                  { expect: [1; 2; 3; 4] : int list }
1 :: nil = [1];                                        { expect: true : bool }
true = 1 < 2;                                          { expect: true : bool }
1 < 2 & 3 < 2;                                         { expect: false : bool }
true or true & false;                                  { expect: true : bool }
(size o hd o rev) ["a"; "bcd"];                        { expect: 3 : int }
let infix max; val a max b == if a > b then a else b in 1 + 5 max 2 * 2 end;
                                                       { expect: 6 : int }
let infix both; val a both b == a & b in true or false both false end;
                                                       { expect: false : bool }
let infix plus; val a plus b == a + b; val r == ref 0 in (r := 1 plus 2; !r) end;
                                                       { expect: 3 : int }
let val u == ref () and r == ref 0 in (u := r := 4; !r) end;
                                                       { expect: 4 : int }
let val r == ref 0 in r := 1, 2 end;                   { expect: (),2 : unit # int }
