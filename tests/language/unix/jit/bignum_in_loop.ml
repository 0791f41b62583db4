{ A loop that checks its integers once, ahead of itself, and is then given a bignum. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.exits.bignum_in_loop > 0 } { stats: jit.exits.bignum_in_loop < 20 }
val rec climb(0, total, $) == total | climb(n, total, step) == climb(n - 1, total + step, step);
show(climb(100, 0, 3));                 { expect: 300 }
show(climb(1000, 0, 10000000000));      { expect: 10000000000000 }
show(climb(100, 0, 3));                 { expect: 300 }
