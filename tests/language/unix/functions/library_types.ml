{ The type of each predefined function. }
{ mode: toplevel }
not;                    { expect: fun : bool -> bool }
op &;                   { expect: fun : (bool # bool) -> bool }
~;                      { expect: fun : int -> int }
op div;                 { expect: fun : (int # int) -> int }
op <=;                  { expect: fun : (int # int) -> bool }
op ^;                   { expect: fun : (string # string) -> string }
extract;                { expect: fun : (string # int # int) -> string }
explode, implodeascii;  { expect: fun,fun : (string -> string list) # (int list -> string) }
op ::;                  { expect: fun : ('a # 'a list) -> 'a list }
null;                   { expect: fun : 'a list -> bool }
tl;                     { expect: fun : 'a list -> 'a list }
op @;                   { expect: fun : ('a list # 'a list) -> 'a list }
map;                    { expect: fun : ('a -> 'b) -> ('a list -> 'b list) }
fold;                   { expect: fun : (('a # 'b) -> 'b) -> ('a list -> ('b -> 'b)) }
revfold;                { expect: fun : (('a # 'b) -> 'b) -> ('a list -> ('b -> 'b)) }
op o;                   { expect: fun : (('a -> 'b) # ('c -> 'a)) -> ('c -> 'b) }
op !;                   { expect: fun : 'a ref -> 'a }
op :=;                  { expect: fun : ('a ref # 'a) -> unit }
op sub;                 { expect: fun : ('a array # int) -> 'a }
op update;              { expect: fun : ('a array # (int # 'a)) -> unit }
lowerbound;             { expect: fun : 'a array -> int }
arraytolist;            { expect: fun : 'a array -> 'a list }
