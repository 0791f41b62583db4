{ Functions take their arguments flat, and can still be applied in any other way. }
val say text == output(terminal, text ^ "\L");
val show n == say(stringofint n);

val digits a (b, c) d == ((a * 10 + b) * 10 + c) * 10 + d;
val middle == 2, 3;
show(digits 1 (2, 3) 4);                                     { expect: 1234 }
show(digits 1 middle 4);                                     { expect: 1234 }
val one == digits 1;
val two == one middle;
show(two 4 + two 5 + one (0, 0) 0);                          { expect: 3469 }
val call f == f 1 (2, 3) 4;
show(call digits);                                           { expect: 1234 }
show(call (fun a. fun p. fun d. digits d p a));              { expect: 4231 }

{ A partial application keeps what the function captured. }
val scaled k == fun a. fun (b, c). (if k > 0 then k * (a + b + c) else 0);
val make k == let val unit == k * k in fun a. fun (b, c). unit * (a + b + c) end;
show(hd(map (make 10 1) [middle]) + scaled 1 1 middle);      { expect: 606 }

{ More arguments, and wider tuples, than a shape can say. }
val nine a b c d e f g h i == a - b + c - d + e - f + g - h + i * 100;
show(nine 1 2 3 4 5 6 7 8 9);                                { expect: 896 }
val eight == nine 1 2 3 4 5 6 7 8;
show(eight 1);                                               { expect: 96 }
val wide(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o', p) == a + h + p;
show(wide(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16));   { expect: 25 }

{ A pattern fails at the application that gives it its value. }
val head (x :: rest) y == x + y;
say((head []; "later") ?\ why. why);                         { expect: match }
show(head [1] 2);                                            { expect: 3 }

{ A reference pattern reads at that application too. }
val cell == ref 1;
val frozen (ref x) y == x + y;
val before == frozen cell;
cell := 100;
show(before 1);                                              { expect: 2 }

{ One clause wants the fields, and another the whole tuple. }
val sum(a, b) == a + b;
val pick(0, b) == b | pick whole == hd(map sum [whole]);
show(pick(0, 7) + pick(10, 20) + pick middle);               { expect: 42 }

{ A recursive function takes inner tuples flat as well. }
val rec walk(0, (a, (b, c))) == a * 100 + b * 10 + c | walk(n, (a, (b, c))) == walk(n - 1, (b, (c, a)));
val start == 1, (2, 3);
show(walk(1, start));                                        { expect: 231 }
show(hd(map walk [2, start]));                               { expect: 312 }

{ Constructors and operators as values. }
type shape == dot | line of int # int | box of int # int;
val area(box(w, h)) == w * h | area(line ends) == sum ends | area dot == 0;
show(fold (op +) (map area (map box [middle] @ map line [middle] @ [box middle])) 0);   { expect: 17 }

{ A partial application takes the rest of its arguments at once. }
val finish g == g (2, 3) 4;
show(finish(digits 1) + hd(map (fun g. g 4) [digits 1 (0, 0)]));   { expect: 2238 }
val within k == let val rec f a (0, (b, c)) == if a = 0 then k + b * c else f (a - 1) (0, (c, b + 1)) in f end;
val spread g == g(0, (2, 3));
show(spread(within 100 1));                                  { expect: 109 }
