{ Big integers wherever a position or size is wanted. }
val try f == output(terminal, (f () ?\ e. e) ^ "\L");
val big == 1000000000000000000000;
val a == array(big, 3, "old");
try (fun (). (a update (big + 2, "new"); (a sub big) ^ (a sub (big + 2)))); { expect: oldnew }
try (fun (). stringofint (lowerbound a));       { expect: 1000000000000000000000 }
try (fun (). a sub (big + 3));                  { expect: sub }
try (fun (). a sub 0);                          { expect: sub }
try (fun (). (a update (big - 1, ""); ""));     { expect: update }

{ These indexes start small and end big. }
val edge == arrayoflist(1073741822, ["a"; "b"; "c"]);
try (fun (). (edge sub 1073741822) ^ (edge sub 1073741824));  { expect: ac }
try (fun (). edge sub ~1073741824);             { expect: sub }

try (fun (). array(0, 1, "") sub big);          { expect: sub }
try (fun (). array(0, ~big, "") sub 0);         { expect: array }
try (fun (). array(0, big, "") sub 0);          { expect: collect }
try (fun (). extract("abc", big, 0));           { expect: extract }
try (fun (). extract("abc", 1, big));           { expect: extract }
try (fun (). implodeascii [big]);               { expect: implodeascii }
try (fun (). input(stream (), big));            { expect: input }
