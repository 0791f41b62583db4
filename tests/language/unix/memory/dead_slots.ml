{ A value that is only passed on is not kept alive by the function that named it. }
{ options: --max-heap=4M }
{ skip: gc-stress }
type rec stream == cell of int # stream option ref and 'a option == none | some of 'a;
val rest(cell(n, next)) ==
  case !next of some s. s | none. let val s == cell(n + 1, ref none) in next := some s; s end;
val rec nth(cell(n, $), 0) == n | nth(s, k) == nth(rest s, k - 1);
val rec start n == if n < 0 then start 0 else cell(n, ref none);
val show n == output(terminal, stringofint n ^ "\L");

val named k == let val s == start 0 in 1 + nth(s, k) end;
show(named 600000);                                         { expect: 600001 }
val inlined k == let val far s == nth(s, k) in 1 + far(start 0) end;
show(inlined 600000);                                       { expect: 600001 }
