{ Division truncates, at any size. }
val show (a, b) == output(terminal, (stringofint (a div b) ^ " " ^ stringofint (a mod b) ?\ e. e) ^ "\L");
val big == 1000000000000000000000000000000000000000007;
val ten == 100000000000000000000;
show (big, ten);      { expect: 10000000000000000000000 7 }
show (~big, ten);     { expect: -10000000000000000000000 -7 }
show (big, ~ten);     { expect: -10000000000000000000000 7 }
show (~big, ~ten);    { expect: 10000000000000000000000 -7 }
show (~5, big);       { expect: 0 -5 }
show (big, big);      { expect: 1 0 }
show (big, 0);        { expect: div }

val rec next (0, x) == x |
        next (n, x) == next(n - 1, (x * 6364136223846793005 + 1442695040888963407) mod 18446744073709551616);
show (next(1000, 1), 1); { expect: 17660865281050590889 0 }
