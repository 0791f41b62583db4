{ A trap covers only its own evaluation, and restores everything but the store. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val r == ref 0;
show((r := 1; escape "stop"; r := 2; 0) ? !r);  { expect: 1 }

{ The trap has ended by the time the function is called. }
val later == (fun (). escape "late") ? (fun (). "handler");
say(later() ?\ s. s);                           { expect: late }

val rec dive n == if n = 0 then escape "bottom" else 1 + dive(n - 1);
show(let val a == 3 and b == 4 in a * (dive 1000 ? b) + a end);
                                                { expect: 15 }

val rec relay n == if n = 0 then escape "" else (relay(n - 1) ?\ s. escape(s ^ "x"));
show(relay 200 ?\ s. size s);                   { expect: 200 }

val rec skipping n == if n = 0 then escape "deep" else 1 + (skipping(n - 1) ?? ["other"] 0);
show(skipping 500 ? ~1);                        { expect: -1 }

{ A call under a trap is not a tail call. }
val rec guarded n == if n = 0 then escape "end" else (guarded(n - 1) ? n);
show(guarded 50);                               { expect: 1 }

val survivors n ==
  let val i == ref 0 and total == ref 0
  in (while !i < n do
        ((total := !total + 100 div (!i mod 5)) ? total := !total + 1; i := !i + 1);
      !total)
  end;
show(survivors 50);                             { expect: 2090 }
