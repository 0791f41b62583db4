{ An abstract type shows neither its values nor its constructors. }
{ mode: toplevel }
abstype 'a pile == pile of 'a list
with val empty == pile nil
     and push(x, pile l) == pile(x :: l)
     and top(pile l) == hd l
end;                                 { expect: > abstype 'a pile }
                                     { expect: | val empty == - : 'a pile }
                                     { expect: | val push : ('a # 'a pile) -> 'a pile }
                                     { expect: | val top : 'a pile -> 'a }
push(1, empty), [push("a", empty)];  { expect: -,[-] : int pile # string pile list }
top(push(2, push(1, empty)));        { expect: 2 : int }
pile [1];                            { error: Unbound Identifier: pile }
                                     { expect: Did you mean file? }
empty : bool pile;                   { expect: - : bool pile }
abstype rec even == zero | up of odd and odd == next of even
with val two == up(next zero);
     val rec half zero == 0 | half(up(next e)) == 1 + half e
end;                                 { expect: > abstype even }
                                     { expect: | abstype odd }
                                     { expect: | val two == - : even }
                                     { expect: | val half : even -> int }
half two;                            { expect: 1 : int }
(fun zero. zero) 3;                  { expect: 3 : int }
