{ A variable of the top level dies with the last code that can name it. }
{ options: --max-heap=4M }
{ The heap has room for one big value, so `room n` gives 0 after a leak, and otherwise n. }
val big n == array (0, 650000, n);
val room n == (big 0; n) ?? ["collect"] 0;
val opaque x == hd (rev [x]);
val say n == output (terminal, stringofint n ^ "\L");

let val b == big 1; val f == opaque (fun (). b sub 0) in say (room 1); say (f ()) end;
                                                            { expect: 0 } { expect: 1 }
let val b == big 2; val f == opaque (fun (). b sub 0) in say (f ()); say (room 2) end;
                                                            { expect: 2 } { expect: 2 }
{ The function that names it is still running, or is named on a path that was not taken. }
let val b == big 3; val rec f n == if n = 0 then room (b sub 0) + 0 * n else 1 * f (n - 1)
in say (f 3) end;                                                         { expect: 3 }
let val b == big 4; val f == opaque (fun (). b sub 0)
in say (if f () = 4 then room 1 * 4 else f ()) end;                       { expect: 4 }

{ A handler can still name it. }
let val b == big 5; val f == opaque (fun (). b sub 0)
in say ((room 1 div 0) ? f ()) end;                                       { expect: 5 }

{ Another function of the same phrase lives on. }
local val b == big 6; val f == opaque (fun (). b sub 0) in val n == f (); val get () == opaque n end;
say (room (get ()));                                                      { expect: 6 }
val b == big 7;
val first () == b sub 0 and second () == opaque 7;
val b == 0;
say (room 1 + first ());                                                  { expect: 7 }
val first == 0;
say (room (second ()) + 1);                                               { expect: 8 }

{ Compiled code has inlined a function that names it, and is now running another. }
val rec each f n == if n = 0 then 0 else f n + each f (n - 1);
local val b == big 0 in val sum == opaque each (fun n. b sub n) 3000 end;
say (opaque each (fun n. room 9) 1);                                      { expect: 9 }
