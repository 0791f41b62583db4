{ `it` is the last expression that gave a value. }
{ mode: toplevel }
it;                      { error: Unbound Identifier: it }
20;                      { expect: 20 : int }
it + 1;                  { expect: 21 : int }
val other == 0;          { expect: > val other == 0 : int }
it;                      { expect: 21 : int }
hd nil + 1;              { expect: Exception: hd }
unknown;                 { error: Unbound Identifier: unknown }
it;                      { expect: 21 : int }
val remembered() == it;  { expect: > val remembered : unit -> int }
"changed";               { expect: "changed" : string }
remembered();            { expect: 21 : int }
val it == true;          { expect: > val it == true : bool }
it;                      { expect: true : bool }
