{ A phrase that fails binds nothing, but its effects stay. }
{ mode: toplevel }
val a == 1 and r == ref 0;                     { expect: > val a == 1 : int }
                                               { expect: | val r == ref 0 : int ref }
val a == (r := 9; 2) and b == 1 div 0;         { expect: Exception: div }
a, !r;                                         { expect: 1,9 : int # int }
b;                                             { error: Unbound Identifier: b }
abstype t == t with val a == escape "no" end;  { expect: Exception: no }
nil : t list;                                  { error: Unbound Type Identifier: t }
val a == 3 and c == nowhere;                   { error: Unbound Identifier: nowhere }
a;                                             { expect: 1 : int }
