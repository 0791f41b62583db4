{ Arrays have any lower bound, and check every index. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val attempt f == say((f(); "ok") ?\ reason. reason);
val a == array(~2, 5, 7);
show(lowerbound a);                                    { expect: -2 }
show(arraysize a);                                     { expect: 5 }
a update (~2, 1);
a update (2, 9);
say(implode(map stringofint (arraytolist a)));         { expect: 17779 }
attempt(fun (). a sub ~3);                             { expect: sub }
attempt(fun (). a sub 3);                              { expect: sub }
attempt(fun (). a sub 4294967296);                     { expect: sub }
attempt(fun (). a update (~3, 0));                     { expect: update }
attempt(fun (). a update (3, 0));                      { expect: update }
attempt(fun (). array(0, ~1, 0));                      { expect: array }

val empty == array(1, 0, "");
show(arraysize empty + length(arraytolist empty));     { expect: 0 }
attempt(fun (). empty sub 1);                          { expect: sub }
show(lowerbound(arrayoflist(9, tl [0])));              { expect: 9 }

{ The indexes of these run past the largest small integer, or start beyond it. }
val high == arrayoflist(1073741822, [1; 2; 3; 4]);
show(high sub 1073741823 * 10 + high sub 1073741825);  { expect: 24 }
attempt(fun (). high sub ~1073741824);                 { expect: sub }
val huge == arrayoflist(10000000000, [5; 6]);
show(huge sub 10000000001);                            { expect: 6 }
show(lowerbound huge);                                 { expect: 10000000000 }
attempt(fun (). huge sub 0);                           { expect: sub }

{ `array` shares its one element. }
val rows == array(0, 2, array(0, 2, 0));
rows sub 0 update (1, 8);
show(rows sub 1 sub 1);                                { expect: 8 }
show(op sub (a, 2));                                   { expect: 9 }
val rec sum(i, total) == sum(i + 1, total + a sub i) ? total;
show(sum(~2, 0));                                      { expect: 31 }
