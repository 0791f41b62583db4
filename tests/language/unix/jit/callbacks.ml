{ Compiled code calls C, which calls compiled code that collects, overflows and escapes. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ options: --max-heap=2M --max-stack=256K }
{ stats: jit.exits.routine > 10 } { stats: jit.primitive_calls > 20 }
{ skip: gc-stress }
import Foreign;
val comparison == callback (takes cpointer (takes cpointer (returns cint)));
val qsort == foreign "libc.so.6" "qsort"
  (takes cbuffer (takes csize (takes csize (takes comparison (returns cvoid)))));
val sorted(word, meanwhile) ==
  let val letters == bufferofstring word in
    qsort letters (size word) 1 (fun a. fun b. (meanwhile(); peek cchar a - peek cchar b));
    readbuffer(letters, 0, size word)
  end;
val rec under(0, f) == f() | under(n, f) == let val mine == [n] in
  case under(n - 1, f) of s. if hd mine = n then s else "lost" end;
val try f == say(under(1000, fun $. sorted("barrier", fun $. under(1000, f))) ?\ s. s);

val rec churn(0, l) == l | churn(n, $) == churn(n - 1, [n; n]);
val rec endless n == 1 + endless(n + 1);
val rec hoard l == hoard(0 :: l);
try(fun $. (churn(30000, nil); ""));                { expect: abeirrr }
try(fun $. stringofint(endless 0));                 { expect: stack }
try(fun $. hoard nil);                              { expect: collect }
try(fun $. stringofint(endless 0) ? hoard nil ? "");        { expect: abeirrr }
try(fun $. sorted("ba", fun $. (churn(30000, nil); escape "inner")));   { expect: inner }
val rec nest() == sorted("ba", nest);
try nest;                                           { expect: stack }
try(fun $. "");                                     { expect: abeirrr }
