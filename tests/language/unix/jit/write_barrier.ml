{ More old fields get young objects between two collections than the barrier's buffer holds. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: gc.remembered_spills > 2 } { stats: jit.exits.routine > 3 }
{ skip: gc-stress }
val table == array(0, 200000, [0]);
val rec fill(i, x) == if i = 200000 then () else (table update (i, x); fill(i + 1, x));
val rec total(i, sum) == if i = 200000 then sum else total(i + 1, sum + hd(table sub i));
val rec churn(0, l) == length l | churn(n, $) == churn(n - 1, [n; n]);
val check n == (fill(0, [n]); churn(100000, nil); show(total(0, 0)));
check 1;        { expect: 200000 }
check 2;        { expect: 400000 }

{ A loop that never allocates notes the same field again and again. }
val cell == ref [0];
val rec flip(0, $) == () | flip(n, young) == (cell := nil; cell := young; flip(n - 1, young));
(churn(100000, nil); flip(900000, [churn(1, nil)]); churn(100000, nil); show(hd(!cell)));
                { expect: 2 }
