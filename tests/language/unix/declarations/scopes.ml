{ Parallel and sequential bindings, in each kind of block. }
{ mode: toplevel }
val x == 1 and y == 2;                              { expect: > val x == 1 : int }
                                                    { expect: | val y == 2 : int }
let val x == y and y == x in x, y end;              { expect: 2,1 : int # int }
let val x == y; val y == x in x, y end;             { expect: 2,2 : int # int }
let (val x == 5; (val x == x * 2)) in x end + x;    { expect: 11 : int }
x * y where val x == 10; val y == x + y end;        { expect: 120 : int }
z where val z == w + 1 where val w == 4 end end;    { expect: 5 : int }
let val inside == 0 in inside end;                  { expect: 0 : int }
inside;                                             { error: Unbound Identifier: inside }
val p == 1 and q == p;                              { error: Unbound Identifier: p }
val down n == down n;                               { error: Unbound Identifier: down }
    { expect: A function can call itself only in a recursive declaration }
local val half == 21 in val whole == 2 * half end;  { expect: > val whole == 42 : int }
half;                                               { error: Unbound Identifier: half }
