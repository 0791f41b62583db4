{ mode: toplevel }
fun (x : '+). x;                        { expect: fun : 'a -> 'a }
fun (x : '+, y : '+, z : '**). x, z;    { expect: fun : ('a # 'a # 'b) -> ('a # 'b) }
val swap (p : '# # '->) == let val a, b == p in b, a end;
                                        { expect: > val swap : ('a # 'b) -> ('b # 'a) }
type ('<, '>) two == two of '< # '> list; { expect: > type ('a,'b) two == two of 'a # 'b list }
                                        { expect: | con two : ('a # 'b list) -> ('a,'b) two }
{ A prime alone is a variable too. }
fun (f : '->'). f;                      { expect: fun : ('a -> 'a) -> ('a -> 'a) }
(1 : '+2);                              { expect: 3 : int }
