{ mode: toplevel }
module A body type t == c of int; val get (c n) == n end;
module B body export abstype t val y from import A; val y == c 2 end end;
let export abstype t val x from import A; val x == c 1 end in x = x end;
                                { error at 4: Invalid type of args to "=" or "<>": t }
                                { expect: I cannot compare abstract types }
export abstype t val x same from import A; val x == c 1; val same == x = x end;
                                { expect: > abstype t }
                                { expect: | val x == - : t }
                                { expect: | val same == true : bool }
import B;                       { expect: > module lib }
                                { expect: | abstype t }
                                { expect: | val y == - : t }
[x] = [y];                      { error: Invalid type of args to "=" or "<>": t list }
                                { expect: I cannot compare abstract types }

{ It is still the module's type, which an import opens again. }
let import A in get x, x = y end; { expect: 1,false : int # bool }
