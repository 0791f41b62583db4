{ Constants fold to what the machine would compute. }
val say text == output(terminal, text ^ "\L");
val show n == say(stringofint n);

show(1073741823 + 1);                                        { expect: 1073741824 }
show(~1073741824 div ~1);                                    { expect: 1073741824 }
show(~(~1073741823 - 1));                                    { expect: 1073741824 }
show(65536 * 65536);                                         { expect: 4294967296 }
show(~7 div 2 * 10 + ~7 mod 2);                              { expect: -31 }
say((1 mod 0; "none") ?\ why. why);                          { expect: div }

val compare n == implode(map (fun true. "t" | false. "f") [2 < n; 2 <= n; 2 > n; 2 >= n; 2 = n]);
say(compare 1 ^ " " ^ compare 2 ^ " " ^ compare 3);          { expect: ffttf ftftt ttfff }

val mix(a, b, c, d) == (a * b + c) mod d + (c + a * b) div d + a * b mod d;
show(mix(1000000, 1000000, 7, 999983));                      { expect: 1000602 }
say((mix(1, 1, 1, 0); "none") ?\ why. why);                  { expect: div }

{ Constant data may hold references from earlier phrases, but a new reference is always new. }
val cell == ref 1;
val fresh () == [ref 0; cell];
hd(fresh ()) := 5;
hd(tl(fresh ())) := 6;
show(!(hd(fresh ())) * 10 + !cell);                          { expect: 6 }
