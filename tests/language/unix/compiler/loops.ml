{ Local functions that become loops, and references that become variables of the frame. }
val say text == output(terminal, text ^ "\L");
val show n == say(stringofint n);

val rotate(n, x, y, z) ==
  let val rec turn(n, a, b, c) == if n = 0 then a * 100 + b * 10 + c else turn(n - 1, b, c, a)
  in 1000 + turn(n, x, y, z) end;
show(rotate(4, 1, 2, 3));                                    { expect: 1231 }

{ The inner loop restarts the outer one before it restarts itself. }
val triangle n ==
  let val rec row(i, sum) == if i > n then sum else column(i, 1, sum)
      and column(i, j, sum) == if j > i then row(i + 1, sum) else column(i, j + 1, sum + j)
  in row(1, 0) end;
show(triangle 4);                                            { expect: 20 }

{ A loop as a condition, and one that goes round from a handler. }
val member(x, items) ==
  let val rec find nil == false | find(y :: rest) == if y = (x : int) then true else find rest
  in if find items then "yes" else "no" end;
say(member(2, [1; 2]) ^ member(3, [1; 2]));                  { expect: yesno }
val retry limit ==
  let val rec attempt n == (if n < limit then escape "again" else n) ? attempt(n + 1)
  in attempt 0 end;
show(retry 1000);                                            { expect: 1000 }

{ A tail call out of an inlined loop takes no stack. }
val rec spin n ==
  let val rec wait k == if k > 0 then wait(k - 1) else if n = 0 then 0 else spin(n - 1)
  in wait 1 end;
show(spin 100000);                                           { expect: 0 }
{ options: --max-stack=256K }

{ An operand keeps the contents it read. }
val bump n == let val r == ref n in !r + (r := !r * 10; !r) + (r := 0; !r) end;
show(bump 2);                                                { expect: 22 }
val saved n == let val r == ref n; val old == !r in r := 5; old * 10 + !r end;
show(saved 2);                                               { expect: 25 }

{ A handler sees what the body assigned. }
val progress n ==
  let val step == ref 0
  in (step := 1; step := 10 div n; step := 3; 0) ? !step end;
show(progress 0);                                            { expect: 1 }

{ A reference that is captured, aliased or compared is still one object. }
val shared n ==
  let val r == ref n; val other == r; val add k == r := !r + k
  in map add [1; 2]; other := !other * 2; if r = other then !r else 0 end;
show(shared 1);                                              { expect: 8 }
val swap n ==
  let val a == ref 1 and b == ref 2;
      val rec flip(k, x, y) == if k = 0 then x := 9 else flip(k - 1, y, x)
  in flip(n, a, b); !a * 10 + !b end;
show(swap 3);                                                { expect: 19 }
