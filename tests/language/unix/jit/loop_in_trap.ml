{ A region that starts at a loop takes over the traps around it, and hands them back. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ stats: jit.exits > 1 }
val run(limit, reason) ==
  let val i == ref 0 and kept == [limit] in
    (((while !i < 500 do (if !i = limit then escape reason else (); i := !i + 1); "ended")
        ?? ["near"] "near " ^ stringofint(!i + hd kept))
       ?? ["far"] "far " ^ stringofint(!i + hd kept))
  end;
say(run(100, "near"));                                  { expect: near 200 }
say(run(200, "far"));                                   { expect: far 400 }
say(run(300, "beyond") ?\ s. s);                        { expect: beyond }
say((run(600, "near"); escape "after") ?\ s. s);        { expect: after }

val calling f ==
  let val i == ref 0 in (while true do (f(!i); i := !i + 1); 0) ?? ["stop"] !i end;
val rec deep(0, i) == if i = 400 then escape "stop" else 0 | deep(n, i) == 1 + deep(n - 1, i);
show(calling(fun i. deep(20, i)));                      { expect: 400 }
