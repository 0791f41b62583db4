{ Any name can be made infix or nonfix, for a scope. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

infix minus ***;
val a minus b == a - b;
val op *** (a, b) == a * 10 + b;
show(10 minus 3 minus 2);                   { expect: 5 }
show(1 *** 2 *** 3);                        { expect: 123 }
show(fold (op minus) [5; 2] 0);             { expect: 3 }
show(let nonfix minus in minus(9, 1) end);  { expect: 8 }
show(9 minus 1);                            { expect: 8 }
val both(a, b) == a * b;
show(let infix both in 6 both 7 end);       { expect: 42 }
show(both(2, 3));                           { expect: 6 }
infix upto;
val rec low upto high == if low > high then nil else low :: (low + 1 upto high);
show(length(1 upto 2 + 3));                 { expect: 5 }
nonfix +;
show(+(1, 2));                              { expect: 3 }
