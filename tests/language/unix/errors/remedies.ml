{ Common slips are explained. }
{ mode: toplevel }
val countdown n == if n = 0 then 0 else let val m == n - 1 in countdown m end; { error: Unbound Identifier: countdown }
    { expect: A function can call itself only in a recursive declaration }
2*~1;               { error: Unbound Identifier: *~ }
    { expect: Symbols that touch make one name: write "* ~" }
fun r. r:=!r + 1;   { error: Unbound Identifier: :=! }
    { expect: Symbols that touch make one name: write ":= !" }
val x==~1;          { error: Syntax Error: val x==~1; }
    { expect: I was expecting a "==" }
    { expect: Symbols that touch make one name: write "== ~" }
