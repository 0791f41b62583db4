{ Only what is listed comes out. }
{ mode: toplevel }
val secret == "outer";                          { expect: > val secret == "outer" : string }
export val reveal from val secret == 7; val reveal() == secret end;
                                                { expect: > val reveal : unit -> int }
reveal(), secret;                               { expect: 7,"outer" : int # string }
export type side val flip
from type side == heads | tails;
     val flip heads == tails | flip tails == heads
end;                                            { expect: > type side == heads | tails }
                                                { expect: | con heads : side }
                                                { expect: | con tails : side }
                                                { expect: | val flip : side -> side }
flip heads;                                     { expect: tails : side }
export abstype token val mint worth
from type token == coin of int;
     val mint n == coin n and worth(coin n) == n
end;                                            { expect: > abstype token }
                                                { expect: | val mint : int -> token }
                                                { expect: | val worth : token -> int }
mint 3, worth(mint 3);                          { expect: -,3 : token # int }
coin;                                           { error: Unbound Identifier: coin }
let export val b from val a == 1; val b == a + 1 end in b end;
                                                { expect: 2 : int }
export val missing from val present == 1 end;   { error: Unimplemented Identifier: missing }
export type absent from type here == here end;  { error: Unimplemented Type Identifier: absent }
export val secret from val other == 1 end;      { error: Unimplemented Identifier: secret }
