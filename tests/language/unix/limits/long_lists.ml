{ The library, equality and the collector on lists of a million cells. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ skip: gc-stress vaxsim-1 }
val rec upto(i, n) == if i > n then nil else i :: upto(i + 1, n);
val long == upto(1, 1000000);
show(length(long @ long));                        { expect: 2000000 }
show(fold (op +) (map (fun n. n mod 3) long) 0);  { expect: 1000000 }
show(if rev(rev long) = long then 1 else 0);      { expect: 1 }
show(size(implode(explode(implodeascii(map (fun n. n mod 256) long)))));
                                                  { expect: 1000000 }
show(length(arraytolist(arrayoflist(0, long))));  { expect: 1000000 }

type rec spine == tip | bend of spine # int;
val lean() == revfold (fun (n, s). bend(s, n)) long tip;
show(if lean() = lean() then 1 else 0);           { expect: 1 }
