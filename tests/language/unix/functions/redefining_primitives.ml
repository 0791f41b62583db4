{ Predefined names are ordinary variables. }
{ mode: toplevel }
val length $ == 0;                    { expect: > val length : 'a -> int }
length [1];                           { expect: 0 : int }
let val a + b == a * b in 3 + 4 end;  { expect: 12 : int }
3 + 4;                                { expect: 7 : int }
val op - (a, b) == a ^ b;             { expect: > val - : (string # string) -> string }
"x" - "y";                            { expect: "xy" : string }
val rev == 5;                         { expect: > val rev == 5 : int }
map size ["a"; "bb"] @ [rev];         { expect: [1; 2; 5] : int list }
(fun hd. hd + 1) 1;                   { expect: 2 : int }
