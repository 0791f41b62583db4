{ mode: toplevel }
module Kinds body type kind == big | small; val usual == big end;

{ A type in an exported binding must be exported too. }
module A body export val mine from import Kinds; val mine == [usual] end end;
    { error at 5: Cannot export mine, which involves the type kind list }
    { expect: The type kind must be exported too }
module A body export type box from type secret == secret; type box == box of secret end end;
    { error at 8: Cannot export box, which involves the type secret }
    { expect: The type secret must be exported too }
module A body val queue == ref nil end;
    { error at 11: Cannot export queue, which involves the type '_a list ref }
    { expect: Give it a type without weak variables }

{ What is imported in private stays so. }
module A body export val n from import Kinds; val n == case usual of big. 1 | small. 0 end end;
import A;       { expect: > module lib } { expect: | val n == 1 : int }
usual;          { error: Unbound Identifier: usual }

{ Hiding the constructors of an imported type does not change it for others. }
module B body export abstype kind val usual from import Kinds end end;
let import Kinds in usual = big, usual end;     { expect: true,big : bool # kind }

{ Polymorphism and weakness survive. }
module C body val same x == x and cell x == ref x end;
let import C in same 1, same "a" end;           { expect: 1,"a" : int # string }
let import C; val r == cell nil in r := [1]; r := ["a"] end;
    { error at 27: Type Clash in: (r := ["a"]) }
    { expect: Looking for :  int } { expect: I have found : string }

{ Modules may be included together though their names clash. }
module D body type kind == odd; val other == odd end;
module E includes Kinds D body end;
let import E in usual, other end;               { expect: big,odd : kind # kind }
