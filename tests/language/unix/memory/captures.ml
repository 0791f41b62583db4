{ A closure that is running keeps only the variables that it has yet to read. }
{ options: --max-heap=4M }
{ The heap has room for one big value, so `room n` gives 0 after a leak, and otherwise n. }
val big n == array (0, 650000, n);
val room n == (big 0; n) ?? ["collect"] 0;
val opaque x == hd (rev [x]);
val say n == output (terminal, stringofint n ^ "\L");

val made f == opaque f (big 0) (opaque 1);

say (made (fun b. (opaque (); fun w. (opaque (); fun (). (opaque b; room 1 * w)))) ());
                                                                          { expect: 1 }
val arm (b, w) == opaque (fun c. if c then (opaque b; room 2 * w) else w + arraysize b);
say (arm (big 0, 1) true);                                                { expect: 2 }
val handler (b, w) == opaque (fun (). (opaque b; room 3 * w div 0) ? room 3 * w);
say (handler (big 0, 1) ());                                              { expect: 3 }
val inner (b, w) == opaque (fun (). let val n == room (opaque b; 4) in opaque (fun (). n * w) () end);
say (inner (big 0, 1) ());                                                { expect: 4 }
val looping (b, w) == opaque (fun ().
  let val r == ref (arraysize (opaque b)) in while !r > 5 do r := room 5 * w; !r end);
say (looping (big 0, 1) ());                                              { expect: 5 }

{ The frames of a recursion, after the last call has finished with the closure. }
val deep (b, w) == let val rec go n == if n = 0 then room (opaque b; 6) else go (n - 1) * w
                   in opaque go end;
say (deep (big 0, 1) 3);                                                  { expect: 6 }

{ Functions that are declared together, of which one cannot reach the other. }
val together (b, w) ==
  let val rec large n == if n = 0 then arraysize b else small n + large (n - 1)
          and small n == if n = 0 then w else small (n - 1)
  in large 2; opaque small end;
let val f == together (big 0, 1) in say (room 7 * f 2) end;               { expect: 7 }
