{ A value read from a reference is not changed by a later write. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val next r == (r := !r + 1; !r);
val sum() == let val r == ref 1 in !r * 100 + next r * 10 + !r end;
show(sum());                                    { expect: 122 }
val kept() == let val r == ref 5; val old == !r in (r := 6; old * 10 + !r) end;
show(kept());                                   { expect: 56 }
val swapped a == let val x == a sub 0 and y == a sub 1
                 in (a update (0, y); a update (1, x); a sub 0 * 10 + a sub 1) end;
show(swapped(arrayoflist(0, [1; 2])));          { expect: 21 }
val aliased(p, q) == (p := 1; q := 2; !p);
show(aliased(ref 0, ref 0));                    { expect: 1 }
show(let val r == ref 0 in aliased(r, r) end);  { expect: 2 }
