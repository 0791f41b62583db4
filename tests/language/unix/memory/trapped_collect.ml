{ options: --max-heap=4M } { skip: gc-stress }
val say text == output (terminal, text ^ "\L");
val cache == ref [[0]];
val rec upto (a, b) == if a > b then nil else a :: upto (a + 1, b);
val rec fill n == (cache := upto (1, 10) :: !cache; fill (n + 1));

{ Compiled code exits at a path that is new to it, and allocates nothing there. }
val rec count (nil, n) == n | count (x :: rest, n) == count (rest, if null x then n else n + 1);
val rec warm k == if k = 0 then 0 else count ([nil; nil; nil], 0) + warm (k - 1);
warm 2000;
val counts () == ((fill 0 ?? ["collect"] ()); let val n == count (!cache, 0) in cache := nil; n end);
say (if counts () > 0 then "counted" else "empty");       { expect: counted }

{ The handler may allocate a little, and run code for the first time, while it keeps everything. }
val report n == "kept " ^ stringofint (length (upto (1, n)));
say ((fill 0 ?? ["collect"] ()); let val text == report 5000 in cache := nil; text end);
                                                          { expect: kept 5000 }

{ A program that keeps on regardless fails each time, and recovers when it lets go. }
val rec insist n == if n = 0 then (cache := nil; length (upto (1, 50000)))
                    else ((fill 0 ?? ["collect"] ()); count (!cache, 0); insist (n - 1));
say (stringofint (insist 12));                            { expect: 50000 }

{ The cell is made inside the trap, though compiled code needs it only afterwards. }
val rec hoard old ==
  let val new == (nil :: old) ?? ["collect"] nil in if null new then "trapped" else hoard new end;
say (hoard nil ? "escaped");                              { expect: trapped }
