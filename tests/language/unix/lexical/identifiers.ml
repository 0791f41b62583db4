{ Names are letters, digits, primes and underscores; or runs of symbols. }
{ mode: toplevel }
val snake_case == 1;            { expect: > val snake_case == 1 : int }
val x' == 2 and x'' == 3;       { expect: > val x' == 2 : int }
                                { expect: | val x'' == 3 : int }
val r2d2 == 4;                  { expect: > val r2d2 == 4 : int }
val _lead == 5;                 { expect: > val _lead == 5 : int }
val Total == 6 and total == 7;  { expect: > val Total == 6 : int }
                                { expect: | val total == 7 : int }
val %% == 8;                    { expect: > val %% == 8 : int }
val <*> n == n * 2;             { expect: > val <*> : int -> int }
<*> %%;                         { expect: 16 : int }
val valid == 1 and iffy == 2;   { expect: > val valid == 1 : int }
                                { expect: | val iffy == 2 : int }
snake_case+x'*x'';              { expect: 7 : int }
1+~2;                           { error: Unbound Identifier: +~ }
    { expect: Symbols that touch make one name: write "+ ~" }
