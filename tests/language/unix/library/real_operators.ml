{ mode: toplevel }
module Geometry includes Real body val area r == pi * r * r end;
import Geometry;                    { expect: > module lib } { expect: | module Real }
                                    { expect: | val area : real -> real }
real 1 + real 3 * real 5 div real 2;        { expect: 8.5 : real }
~ (real 2) - real 1, 7 div 2 - 1;           { expect: ~3.0,2 : real # int }
area (real 1) > real 3, 2 <= 1;             { expect: true,false : bool # bool }
val absorbs (a, b) == a + b = a;            { expect: > val absorbs : (int # int) -> bool }
val square (x : real) == x * x;             { expect: > val square : real -> real }
fold (op +) [real 1; real 2] (real 0) = real 3;     { expect: true : bool }
real 1 + 1;                         { error: Type Clash in: (real 1 + 1) }
                                    { expect: Looking for :  real } { expect: I have found : int }
"a" + "b";                          { error: Invalid type of args to an arithmetic operator: string }
                                    { expect: It takes integers or reals }
let import Foreign in foreign "libm.so.6" "cbrt" (takes cdouble (returns cdouble)) (real 8) + real 1 end;
                                    { expect: 3.0 : real }
