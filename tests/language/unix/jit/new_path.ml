{ A branch that first runs after compilation exits, and is compiled once it is hot. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.exits.new_path > 0 } { stats: jit.exits.new_path < 20 }
{ stats: jit.recompilations > 0 }
val rec count(i, total) ==
  if i = 3000 then total
  else count(i + 1, if i < 1000 then total + 1 else if i < 2000 then total + 10 else total + i);
show(count(0, 0));      { expect: 2510500 }
