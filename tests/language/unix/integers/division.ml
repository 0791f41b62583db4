{ Division truncates, and the remainder has the sign of the dividend. }
{ mode: toplevel }
val both(a, b) == a div b, a mod b;             { expect: > val both : (int # int) -> (int # int) }
map both [13, 4; ~13, 4; 13, ~4; ~13, ~4];
    { expect: [(3,1); (~3,~1); (~3,1); (3,~1)] : (int # int) list }
map (fun a. a div 4, a mod 4) [8; ~8; ~1; ~5];
    { expect: [(2,0); (~2,0); (0,~1); (~1,~1)] : (int # int) list }
map (fun a. a div 7, a mod 7) [6; ~6; ~15];
    { expect: [(0,6); (0,~6); (~2,~1)] : (int # int) list }
both(0, 9);                                     { expect: 0,0 : int # int }
both(~1073741824, ~1);                          { expect: 1073741824,0 : int # int }
both(5, 0);                                     { expect: Exception: div }
5 mod 0;                                        { expect: Exception: div }
(fun z. 0 div z) 0;                             { expect: Exception: div }
(fun a. (a * a + 1) mod (a - a)) 100000;        { expect: Exception: div }
