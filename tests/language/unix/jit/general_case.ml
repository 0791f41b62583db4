{ Arithmetic that overflows, and indices that are out of range, stop exiting once that is common. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.exits.general_case > 1 } { stats: jit.exits.general_case < 30 }
{ stats: jit.primitive_calls > 100 }
val rec squares(i, total) == if i = 33500 then total else squares(i + 1, (i * i) div 7 - i * i);
show(squares(32000, 0));        { expect: -961871144 }
val rec powers(0, p) == p mod 1000003 | powers(n, p) == powers(n - 1, p * 3);
show(powers(200, 1));           { expect: 333986 }
val table == array(1, 100, 2);
val rec probe(i, total) == if i = 1000 then total else probe(i + 1, total + (table sub i ? 1));
show(probe(1, 0));              { expect: 1099 }
