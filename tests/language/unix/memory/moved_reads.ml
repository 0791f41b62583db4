{ A value is read before a call if the program says so, and what it was read from then dies. }
{ options: --max-heap=4M }
{ The heap has room for one big value, so `room n` gives 0 after a leak, and otherwise n. }
val big n == array (0, 650000, n);
val room n == (big 0; n) ?? ["collect"] 0;
val opaque x == hd (rev [x]);
val say n == output (terminal, stringofint n ^ "\L");

val kept () == let val b == big 0 in room 1 * arraysize b end;
say (kept ());                                                            { expect: 0 }

val field () == let val (n, $) == opaque (2, big 0) in room 1 * n end;
say (field ());                                                           { expect: 2 }
val measure () == let val n == arraysize (big 0) and e == null (opaque [3]) in room 1 * n end;
say (measure ());                                                         { expect: 650000 }
val test l == let val empty == null l in room 3 * (if empty then 0 else 1) end;
say (test [big 0]);                                                       { expect: 3 }
val in_arm (p, c) == let val (n, $) == p in (if c then room 1 else 1) * n end;
say (in_arm (opaque (4, big 0), true));                                   { expect: 4 }

{ As the argument of a function that is inlined, and as a term of a fused division. }
val times (a, b) == b * a and first (n, $) == n;
val inlined p == times (first p, room 1);
say (inlined (opaque (5, big 0)));                                        { expect: 5 }
val fused p == (first p + room 2 * 3) mod 100;
say (fused (opaque (0, big 0)));                                          { expect: 6 }

{ The library's functions do not keep the element that they have passed on. }
say (hd (map (fun b. (opaque b; room 7)) [big 0]));                    { expect: 7 }
say (hd (tl (map (fun (n, $). room n) [1, [big 0]; 8, nil])));            { expect: 8 }
say (revfold (fun (b, n). room n) [big 0] 9);                             { expect: 9 }
say (fold (fun (b, n). room n) [big 0] 10);                               { expect: 10 }
say (((fun n. n) o (let val b == big 0 in fun n. (opaque b; room n) end)) 11);  { expect: 11 }
