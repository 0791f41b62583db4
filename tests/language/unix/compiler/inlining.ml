{ Small functions are copied to their calls, and behave as if they were called. }
val say text == output(terminal, text ^ "\L");
val show n == say(stringofint n);

{ An argument is evaluated once, however often it is used. }
val count == ref 0;
val next () == (count := !count + 1; !count);
val square n == n * n;
val first(a, $) == a;
show(square(square(next () + 1)) + first(next (), next ()) * 100 + !count * 1000);   { expect: 3216 }

{ Copies do not share their variables, labels or references. }
type t == none | other | one of int | two of int;
val number(one n) == n | number $ == 0;
val sum(a, b) == number a + number b;
show(sum(one 1, one 20) + sum(none, two 5) + number(one 300));                       { expect: 321 }
val box n == ref n;
show(let val a == box 1 and b == box 1 in a := 5; !a * 10 + !b end);                 { expect: 51 }

{ A function keeps the variables it was defined with, once their names mean something else. }
val limit == size "abc";
val clamp n == if n > limit then limit else n;
val limit == 100;
val square == 0;
show(clamp 50);                                                                      { expect: 3 }
export val scale from val factor == size "ab"; val scale n == n * factor end;
show(scale 21);                                                                      { expect: 42 }

{ Local helpers that assign a reference leave it in the frame. }
val total n ==
  let val sum == ref 0;
      val add k == sum := !sum + k * n;
      val get () == !sum
  in add 1; add(get ()); add 3; get () end;
show(total 2);                                                                       { expect: 12 }

{ A failure comes from the call that makes it. }
val positive n == if n > 0 then n else escape "positive";
say(stringofint(positive 1) ^ (stringofint(positive 0) ?\ why. why));                { expect: 1positive }

{ What a test shows about a list holds in one arm only. }
val peek items ==
  (if null items then hd items ? 1 else hd items) +
  (if items <> nil then hd items else hd items ? 20) + (hd items ? 300);
show(peek []);                                                                       { expect: 321 }
show(peek [2]);                                                                      { expect: 6 }
val unlessnone x == if x = none then 0 else (case x of one n. n | two n. n | $. 7);
show(unlessnone other);                                                         { expect: 7 }
