{ Old references and arrays keep new objects alive. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val slots == array(0, 500, nil) and latest == ref nil;
val rec fill n ==
  if n = 0 then ()
  else (slots update (n mod 500, [n; n + 1]); latest := [stringofint n]; fill(n - 1));
fill 20000;
show(fold (fun (l, total). fold (op +) l total) (arraytolist slots) 0);
                        { expect: 251000 }
say(hd(!latest));       { expect: 1 }

type rec ring == stop | link of int # ring ref;
val tail == ref stop;
val ring == link(1, ref(link(2, tail)));
tail := ring;
fill 20000;
val rec walk(0, $) == 0 | walk(n, link(k, ref next)) == k + walk(n - 1, next) | walk $ == ~1;
show(walk(101, ring));  { expect: 151 }
