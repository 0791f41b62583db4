{ Running out of stack is an exception like any other. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ options: --max-stack=1M }
val rec endless n == 1 + endless(n + 1);
say(stringofint(endless 0) ?\ s. s);            { expect: stack }
show(endless 0 ?? ["stack"] 1);                 { expect: 1 }
val rec trapped n == 1 + (trapped n ?? ["other"] 0);
say(stringofint(trapped 0) ?\ s. s);            { expect: stack }
val rec unknown f == 1 + f(fun g. unknown f);
say(stringofint(unknown(fun k. k 0)) ?\ s. s);  { expect: stack }
val rec depth n == if n = 0 then 0 else 1 + depth(n - 1);
show(depth 1000);                               { expect: 1000 }
endless 0;                                      { expect: Exception: stack }
{ exit: 1 }
