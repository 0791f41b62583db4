{ Flat calls, merged applications and moved values all keep the order left to right. }
val log == ref "";
val note text x == (log := !log ^ text; x);
val report $ == (output(terminal, !log ^ "\L"); log := "");

val pair(a, b) c == a + b + c;
report(pair(note "a" 1, note "b" 2) (note "c" 3));           { expect: abc }
report(pair(note "t" (1, 2)) (note "c" 3));                  { expect: tc }

{ A tuple that is not written out is unpacked after the arguments before it. }
val late a (b, c) d == a + b + c + d;
report(late (note "a" 1) (note "t" (2, 3)) (note "d" 4));    { expect: atd }
report(let val f a (b, c) == a + b + c in f (note "a" 1) (note "t" (2, 3)) + f 1 (1, 1) end);
                                                             { expect: at }

{ A function that works between its arguments does so before the next is evaluated. }
val staged a == note "f" (fun b. a + b);
report(staged (note "a" 1) (note "b" 2));                    { expect: afb }
val twice f == f (note "a" 1) (note "b" 2);
report(twice staged);                                        { expect: afb }
report(twice (fun a. fun b. note "f" (a + b)));              { expect: abf }
report((note "f" staged) (note "a" 1));                      { expect: faf }

{ An argument that reads a reference is not read before the call that assigns it. }
val cell == ref 1;
val through f == f 0 (!cell);
report(note (stringofint(through (fun $. (cell := 2; fun seen. seen)))) ());   { expect: 2 }

{ An inlined function evaluates its arguments in order, used or not. }
report(let val f(a, b, c) == c - a in f(note "a" 1, note "b" 2, note "c" 3) end);
                                                             { expect: abc }
report(case note "a" 1, note "b" 2 of $, 3. 0 | $. 1);       { expect: ab }
report([note "a" 1; 2; note "b" 3; 4]);                      { expect: ab }
report((note "c" 1 + note "a" 2 * note "b" 3) mod note "d" 5);   { expect: cabd }

{ Both sides of & and or are evaluated. }
report(false & note "r" true);                               { expect: r }
report(note "l" true or note "r" true);                      { expect: lr }
report(note (if true or 1 div 0 = 0 then "no" else "never") () ? note "div" ());   { expect: div }

{ An unused value is still computed if that can fail. }
report(let val unused == 1 div (!cell - 2) in note "no" () end ? note "div" ());   { expect: div }

{ A named value stays where it is when anything could happen before its use. }
report(let val x == note "x" 1 in note "y" 2 + x end);       { expect: xy }
report(let val x == note "x" 1 and y == note "y" 2 in y - x end);   { expect: xy }
report(let val x == note "x" 1 in if !cell = 0 then x else 0 end);  { expect: x }
report(let val x == note "x" 1 in staged 1 x end);           { expect: xf }
report((let val x == escape "early" in x ? note "late" 0 end) ? note "outer" 0);   { expect: outer }
report(let val x == (cell := 3; 1) in note (stringofint(!cell + x)) () end);   { expect: 4 }
