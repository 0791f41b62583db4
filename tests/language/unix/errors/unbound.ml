{ Each kind of unknown name, at its place. }
{ mode: toplevel }
1 + zzzzzz;                   { error at 3:5: Unbound Identifier: zzzzzz }
nil : qqqqqq list;            { error at 4:7: Unbound Type Identifier: qqqqqq }
type 'a t == c of 'a # 'b;    { error: Unbound Type Variable: 'b }
type t == 'b;                 { error: Unbound Type Variable: 'b }
type chain == link of chain;  { error: Unbound Type Identifier: chain } { expect: A type can mention itself only in a recursive declaration }
let val k == 1
in k +
   wwwwww                     { error: Unbound Identifier: wwwwww }
end;
yyyyyy + xxxxxx;              { error: Unbound Identifier: yyyyyy }
