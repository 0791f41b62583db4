{ Ten million calls deep, with default settings. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ skip: gc-stress vaxsim-1 }
val rec depth n == if n = 0 then 0 else 1 + depth(n - 1);
show(depth 10000000);              { expect: 10000000 }
val rec sink n == if n = 0 then escape "bottom" else 1 + sink(n - 1);
show(sink 10000000 ?\ s. size s);  { expect: 6 }
