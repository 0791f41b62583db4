{ Collections under a deep stack, which then unwinds by returns and by exceptions, and grows again. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: gc.barrier_moves > 100 } { stats: gc.minor > 10 }
{ skip: gc-stress }
val rec churn(0, l) == length l | churn(n, $) == churn(n - 1, [n; n]);

{ Each frame holds a young list on the way down, and makes another on the way up. }
val rec returning n ==
  if n = 0 then [churn(30000, nil)]
  else let val mine == [n; churn(3, nil)] in hd(returning(n - 1)) + hd mine - n + 1 :: mine end;
show(hd(returning 50000));                          { expect: 50002 }

{ One frame in 700 traps, collects, and goes down again. }
val rec raising(n, again) ==
  if n = 0 then (churn(3000, nil); escape "0")
  else let val mine == [n] in
    if n mod 700 <> 0 then raising(n - 1, again) + hd mine
    else (raising(n - 1, again) ?\ s.
      ((if again then raising(900, false) ? 0 else 0);
       escape(stringofint(intofstring s + hd mine))))
  end;
say(stringofint(raising(35000, true)) ?\ s. s);     { expect: 892500 }

{ And one exception passes every frame at once. }
val rec falling n == if n = 0 then (churn(30000, nil); escape "fell") else [n] :: falling(n - 1);
val kept == ref nil;
say(let val mine == [7] in (kept := falling 50000; "") ?\ s. s ^ stringofint(hd mine) end);
                                                    { expect: fell7 }
