{ mode: toplevel }
type rec 'a list == nil | :: of 'a # 'a list;   { expect: > type 'a list == nil | :: of 'a # 'a list }
                                                { expect: | con nil : 'a list }
                                                { expect: | con :: : ('a # 'a list) -> 'a list }
1 :: [2];                                       { expect: [1; 2] : int list }
val rec sum [] == 0 | sum [a; b] == a + b | sum (n :: rest) == n + sum rest;
                                                { expect: > val sum : int list -> int }
sum [1; 2; 3];                                  { expect: 6 : int }
sum l where val l == [4] end;                   { expect: 4 : int }

{ The library's functions still get the library's lists. }
length [1; 2];                                  { expect: 2 : int }
sum [length [1]; size (implode ["ab"])];        { expect: 3 : int }
sum [1] + missing;                              { error: Unbound Identifier: missing }

type rec ints == :: of int # ints | nil;        { expect: > type ints == :: of int # ints | nil }
                                                { expect: | con :: : (int # ints) -> ints }
                                                { expect: | con nil : ints }
[1; 2] : ints;                                  { expect: 1 :: (2 :: nil) : ints }
