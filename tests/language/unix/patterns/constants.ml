{ Constants of each basic type, tried in order. }
{ mode: toplevel }
val digit 0 == "none" | digit 1 == "one" | digit $ == "many";
                                                          { expect: > val digit : int -> string }
map digit [0; 1; 2; ~1];
    { expect: ["none"; "one"; "many"; "many"] : string list }
val code "" == 0 | code "a" == 1 | code "ab" == 2 | code s == 10 * size s;
                                                          { expect: > val code : string -> int }
map code [""; "a" ^ ""; "a" ^ "b"; "b"];                  { expect: [0; 1; 2; 10] : int list }
(fun false. 0 | true. 1) (1 < 2);                         { expect: 1 : int }
(fun 4294967296. "big" | 0. "zero" | $. "other") (65536 * 65536);
                                                          { expect: "big" : string }
(fun 0. "zero" | 1. "one" | $. "other") (65536 * 65536);  { expect: "other" : string }
map (fun 5. 1 | 1000. 2 | 70000. 3 | $. 0) [5; 6; 1000; 70000];
                                                          { expect: [1; 0; 2; 3] : int list }
