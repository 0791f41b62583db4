{ mode: toplevel }
{ A module sees the library and its imports, and nothing of the top level. }
val outer == 1;                         { expect: > val outer == 1 : int }
type colour == red;                     { expect: > type colour == red } { expect: | con red : colour }
module A body val x == outer end;       { error: Modules cannot have global variables. }
                                        { expect: Unbound Identifier: outer }
module A body val f (c : colour) == c end;      { error: Modules cannot have global variables. }
                                                { expect: Unbound Type Identifier: colour }
outer;                                  { expect: 1 : int }
import A;                               { expect: Module A must be compiled }
                                        { expect: I looked for ./A.fam }
                    { expect: Run ml -c on the file that defines it, or add its folder to FAM_PATH }
                                        { expect: Exception: link }
let module B body end in 1 end;         { error: Syntax Error: let module }
                                        { expect: I was expecting a declaration, but "module" is a keyword }

{ Fixity is no binding: it passes neither in nor out. }
val rev == 0;                           { expect: > val rev == 0 : int }
infix red;
module A body infix plus; val a plus b == a + b; val x == rev [1 plus 2; 4] and f red == red end;
import A;                               { warning: This import brings back the library's rev, which hides yours }
                                        { expect: > module lib }
                                        { expect: | val plus : (int # int) -> int }
                                        { expect: | val x == [4; 3] : int list }
                                        { expect: | val f : 'a -> 'a }
rev [plus (1, 1); 1];                   { expect: [1; 2] : int list }

{ But one import does not undo another. }
module Mine body val rev == "mine" end;
module Other body end;
import Mine;                            { expect: > module lib } { expect: | val rev == "mine" : string }
import Other;                           { expect: > module lib }
rev;                                    { expect: "mine" : string }

module Mine body import Mine end;       { error: Module Mine cannot import itself }
module User includes Mine body end;
module Mine body import User end;       { error: Module Mine cannot import User, which imports it }
