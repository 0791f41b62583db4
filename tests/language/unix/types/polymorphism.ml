{ Declared names are polymorphic; parameters are not. }
{ mode: toplevel }
val const x y == x;                                      { expect: > val const : 'a -> ('b -> 'a) }
val subst f g x == f x (g x);
    { expect: > val subst : ('a -> ('b -> 'c)) -> (('a -> 'b) -> ('a -> 'c)) }
val id == subst const const;                             { expect: > val id : 'a -> 'a }
id 1, id "a";                                            { expect: 1,"a" : int # string }
let val wrap x == [x] in wrap 1, wrap(wrap true) end;
    { expect: [1],[[true]] : int list # bool list list }
val f, g == (fun x. x), hd;                              { expect: > val f : 'a -> 'a }
                                                         { expect: | val g : 'a list -> 'a }
f 1, f "a", g [true];
    { expect: 1,"a",true : int # string # bool }
fun x. let val y == x in y + 1 end;                      { expect: fun : int -> int }
fun x. let val pair y == (x, y) in pair 1, pair "" end;
    { expect: fun : 'a -> (('a # int) # ('a # string)) }
val rec loop x == loop x;                                { expect: > val loop : 'a -> 'b }
val fail s == escape s;                                  { expect: > val fail : string -> 'a }
val rec count nil == 0 | count($ :: t) == 1 + count t;   { expect: > val count : 'a list -> int }
count [1] + count ["a"];                                 { expect: 2 : int }
