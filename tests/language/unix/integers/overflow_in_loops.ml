{ Integers outgrow a word, and shrink again, inside hot loops. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val rec climb(n, x, step) == if n = 0 then x else climb(n - 1, x + step, step);
show(climb(100, 1073741800, 1));    { expect: 1073741900 }
show(climb(100, 1073741900, ~1));   { expect: 1073741800 }
show(climb(100, ~1073741800, ~1));  { expect: -1073741900 }
val rec double(n, x) == if n = 0 then x else double(n - 1, x * 2);
show(double(64, 1));                { expect: 18446744073709551616 }
val rec halve(n, x) == if n = 0 then x else halve(n - 1, x div 2);
show(halve(62, double(64, ~3)));    { expect: -12 }
val rec residue(n, x) == if n = 0 then x else residue(n - 1, (x * ~1000003 + 7) mod 1000000007);
show(residue(2, 1000000));          { expect: 1958035 }
val rec negate(n, x) == if n = 0 then x else negate(n - 1, ~x);
show(negate(21, ~1073741824));      { expect: 1073741824 }
