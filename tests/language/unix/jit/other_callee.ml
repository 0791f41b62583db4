{ A call site that meets a second function, and then more than the recorder keeps. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.exits.other_callee > 0 } { stats: jit.exits.other_callee < 20 }
{ stats: jit.recompilations > 0 }
val rec repeat(0, $, x) == x | repeat(n, f, x) == repeat(n - 1, f, f x);
val add k == fun x. x + k;
val steps == [fun x. x + 1; fun x. x + 2; add 3; add 4; fun x. x - 5; fun x. x * 1; fun x. ~x];
val rec each nil == () | each(f :: rest) == (show(repeat(501, f, 1)); each rest);
each steps;     { expect: 502 } { expect: 1003 } { expect: 1504 } { expect: 2005 }
                { expect: -2504 } { expect: 1 } { expect: -1 }
