{ More arguments and live values than registers, through calls, loops, collections and exits. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.exits.routine > 0 } { stats: jit.exits.general_case > 0 }
val rec rotate(n, a, b, c, d, e, f, g, h, i, j, k, l) ==
  if n = 0 then map hd [a; b; c; d; e; f; g; h; i; j; k; l]
  else rotate(n - 1, b, c, d, e, f, g, h, i, j, k, l, [hd a + 1]);
val list l == say(implode(map (fun n. " " ^ stringofint n) l));
list(rotate(36001, [0], [1], [2], [3], [4], [5], [6], [7], [8], [9], [10], [11]));
{ expect:  3001 3002 3003 3004 3005 3006 3007 3008 3009 3010 3011 3001 }

val weigh base ==
  let val rec down(n, a, b, c, d, e, f, g, h, i, j, k) ==
    if n = 0 then base
    else down(n - 1, k, a, b, c, d, e, f, g, h, i, j)
           + a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j + 11 * k
  in down end;
val rec pick(0, f) == f | pick(n, f) == pick(n - 1, f);
show(pick(1, weigh 5)(1100, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11));            { expect: 435605 }
show(pick(1, weigh 5)(1100, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1000011));       { expect: 6600435605 }
