{ A specification meets the inferred type. }
{ mode: toplevel }
nil : bool list;                         { expect: [] : bool list }
"s" : 'z;                                { expect: "s" : string }
(fun x. x) : 'p list -> 'q;              { expect: fun : 'a list -> 'a list }
(fun (x, y). x) : ('t # 't) -> 't;       { expect: fun : ('a # 'a) -> 'a }
val (n : int) == 1;                      { expect: > val n == 1 : int }
val first(a : string, b) : string == a;  { expect: > val first : (string # 'a) -> string }
val tail l : int list == tl l;           { expect: > val tail : int list -> int list }
val tie(a : 'x) (b : 'x) == a;           { expect: > val tie : 'a -> ('a -> 'a) }
(fun f. f) : (int -> int -> int) -> 'r;
    { expect: fun : (int -> (int -> int)) -> (int -> (int -> int)) }
nil : (int # bool list -> unit) list;    { expect: [] : ((int # bool list) -> unit) list }
nil : int ref array list;                { expect: [] : int ref array list }
