{ An exit two inlined calls and two traps deep makes the frames, tuples, closures and reals that
  the region had done without. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.inlined_exits > 0 } { stats: jit.exit_bytes > 40 }
import Real;
val rec inner(i, pair, scale) ==
  if i < 0 then inner(0, pair, scale)
  else if i = 700 then escape "inner"
  else if i = 800 then escape "outer"
  else if i = 900 then let val (a, b) == pair in scale(real(a + b)) end
  else real 1;
val rec middle(i, x : real) ==
  if i < 0 then middle(0, x)
  else let val y == x * real 2 and pair == (i, i + 1) in
    y + (inner(i, pair, fun z. z * y) ?? ["inner"] real(case pair of ($, b). b))
  end;
val rec outer(i, total : real) ==
  if i = 1000 then total
  else let val x == real i div real 4 in outer(i + 1, total + (middle(i, x) ? x)) end;
say(stringofreal(outer(0, real 0)));    { expect: 1061698.0 }
