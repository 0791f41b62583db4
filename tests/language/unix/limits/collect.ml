{ Running out of heap is an exception, after which the garbage is reclaimed. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ options: --max-heap=8M }
{ skip: gc-stress }
val kept == [1; 2; 3];
val rec hoard l == hoard(0 :: l);
say(hoard nil ?\ s. s);     { expect: collect }
say(hoard nil ?\ s. s);     { expect: collect }
val rec lengthen s == lengthen(s ^ s);
say(lengthen "x" ?\ s. s);  { expect: collect }
say(stringofint(arraysize(array(0, 100000000, 0))) ?\ s. s);
                            { expect: collect }
val rec churn(0, n) == n | churn(k, n) == churn(k - 1, n + length(kept @ kept));
show(churn(200000, 0));     { expect: 1200000 }
