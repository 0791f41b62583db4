{ Tail calls that permute more arguments than there are registers. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val rec rotate(n, a, b, c, d, e, f, g, h, i, j, k, l, m) ==
  if n = 0 then implode(map stringofint [a; b; c; d; e; f; g; h; i; j; k; l; m])
  else rotate(n - 1, b, c, d, e, f, g, h, i, j, k, l, m, a);
say(rotate(133, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
                     { expect: 3456789101112012 }

val rec narrow n x == if n = 0 then x else wide n x 1 2 3 4 5 6 7 8
and wide n x a b c d e f g h == narrow (n - 1) (x + a + b + c + d + e + f + g + h);
show(narrow 100 0);  { expect: 3600 }
