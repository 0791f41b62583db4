{ An argument that waits for later ones keeps only what its pattern names. }
{ options: --max-heap=4M }
{ The heap has room for one big value, so `room n` gives 0 after a leak, and otherwise n. }
val big n == array (0, 650000, n);
val room n == (big 0; n) ?? ["collect"] 0;
val opaque x == hd (rev [x]);
val say n == output (terminal, stringofint n ^ "\L");

type ('a, 'b) both == both of 'a # 'b;
val after f == let val n == room 1 in n * f () end;

val needs b () == arraysize b;
say (after (needs (big 0)));                                              { expect: 0 }

val unused == fun b. fun n. fun (). n;
say (after (unused (big 0) 1));                                           { expect: 1 }
val field (b, n) () == n;
say (after (field (big 0, 2)));                                           { expect: 2 }
val nested (a, ($, n)) () == a + n;
say (after (nested (1, (big 0, 2))));                                     { expect: 3 }
val constructed (both (n, b)) () == n;
say (after (constructed (both (4, big 0))));                              { expect: 4 }
val many a b c d e f g h i () == a + i;
say (after (many 1 (big 0) 0 0 0 0 0 0 4));                               { expect: 5 }
say (after (many 2 0 0 0 0 0 0 (big 0) 4));                               { expect: 6 }

{ The same while the next argument is evaluated, for a function of an earlier phrase or of this. }
val rec ignores (k, (b, m)) n == if n < 0 then 0 else m * n * k;
say (ignores (1, (big 0, 7)) (room 1));                                   { expect: 7 }
let val f b (both (c, m)) n == opaque m * n
in say (f (big 0) (both (0, 8)) (room 1)); say (f 0 (both (big 0, 9)) (room 1)) end;
                                                            { expect: 8 } { expect: 9 }
say (opaque unused (big 0) (room 10) ());                                 { expect: 10 }
