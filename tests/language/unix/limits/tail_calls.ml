{ Tail calls take no stack, in every tail position. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ options: --max-stack=256K }
val turns == 100000;
val rec plain n == if n = 0 then 1 else plain(n - 1);
show(plain turns);      { expect: 1 }
val rec matched n == case n of 0. 2 | $. let val m == n - 1 in ((); matched m) end;
show(matched turns);    { expect: 2 }
val rec ping n a b == if n = 0 then 3 else pong(n - 1) and pong n == ping n 0 0;
show(ping turns 0 0);   { expect: 3 }
val rec handler n == if n = 0 then 4 else ((escape "again") ? handler(n - 1));
show(handler turns);    { expect: 4 }
val rec chosen n == if n = 0 then 5 else ((escape "a") ?? ["a"] (chosen(n - 1)));
show(chosen turns);     { expect: 5 }
val knot == ref(fun n. n + 0);
knot := (fun n. if n = 0 then 6 else !knot (n - 1));
show(!knot turns);      { expect: 6 }
val rec curried n == if n = 0 then (fun x. x) else curried(n - 1);
show(curried turns 7);  { expect: 7 }
val rec through n == if n = 0 then 8 else (through o (fun k. k - 1)) n;
show(through turns);    { expect: 8 }
