{ Everything is evaluated from left to right. }
val say s == output(terminal, s ^ "\L");

val log == ref "";
val at(mark, value) == (log := !log ^ mark; value);
val seen $ == (say(!log); log := "");
type triple == triple of int # int # int;
val curried a b c == a + b + c;
val tupled(a, b, c) == c - b - a;
val staged a == (at("f", ()); fun b. a + b);

seen(at("a", 1), at("b", 2), at("c", 3));                   { expect: abc }
seen [at("a", 1); at("b", 2); at("c", 3)];                  { expect: abc }
seen(at("a", 1) :: at("b", 2) :: at("c", nil));             { expect: abc }
seen(triple(at("a", 1), at("b", 2), at("c", 3)));           { expect: abc }
seen(at("a", 1) + at("b", 2) * at("c", 3));                 { expect: abc }
seen(at("a", 1) > at("b", 2) or at("c", 3) <= at("d", 4));  { expect: abcd }
seen((at("a", 1) + at("b", 2) * at("c", 3)) mod at("d", 4));
                                                            { expect: abcd }
seen(at("f", hd) (at("a", [1])));                           { expect: fa }
seen(curried (at("a", 1)) (at("b", 2)) (at("c", 3)));       { expect: abc }
seen(tupled(at("a", 1), at("b", 2), at("c", 3)));           { expect: abc }
seen(staged (at("a", 1)) (at("b", 2)));                     { expect: afb }
seen(at("r", ref 0) := at("v", 1));                         { expect: rv }
seen(at("a", array(0, 1, 0)) update (at("i", 0), at("v", 1)));
                                                            { expect: aiv }
seen(let val x == at("a", 1) and y == at("b", 2) in at("c", y + x) end);
                                                            { expect: abc }
seen(at("b", x) where val x == at("a", 1) end);             { expect: ab }
seen(map (fun m. at(m, 0)) ["a"; "b"; "c"]);                { expect: abc }
seen(fold (fun (m, z). at(m, z)) ["a"; "b"; "c"] 0);        { expect: cba }
seen(revfold (fun (m, z). at(m, z)) ["a"; "b"; "c"] 0);     { expect: abc }
seen((at("a", 1), 1 div 0, at("b", 2)) ? (0, 0, 0));        { expect: a }
