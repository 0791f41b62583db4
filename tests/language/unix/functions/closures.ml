{ A closure keeps the values that it saw, however deeply it is nested. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val base == 10;
val plusbase x == x + base;
val base == 1000;
show(plusbase 1);                   { expect: 11 }

val nest a == fun b. let val c == a * b in fun d. fun e. a + b + c + d + e end;
show(nest 2 3 100 1000);            { expect: 1111 }

val counter start ==
  let val n == ref start in ((fun (). n := !n + 1), (fun (). !n)) end;
val bump, read == counter 0 and bump', read' == counter 50;
(bump(); bump(); bump'());
show(read() * 100 + read'());       { expect: 251 }

val rec chain(0, f) == f | chain(n, f) == chain(n - 1, fun x. f x + n);
show(chain(100, fun x. x) 1);       { expect: 5051 }

{ Work before the second argument is done once for each first argument. }
val calls == ref 0;
val staged a == (calls := !calls + 1; fun b. a + b);
val ready == staged 1;
show(ready 1 + ready 2 + ready 3);  { expect: 9 }
show(!calls);                       { expect: 1 }
