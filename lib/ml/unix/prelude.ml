{ The predefined values of ML under Unix. The variables written '_a are weak.
  Compiled modules refer to them by name, so one that has been released keeps its name and type. }

val not == primitive "Not" : bool -> bool
and op & == primitive "and" : bool # bool -> bool
and op or == primitive "or" : bool # bool -> bool
and op = == primitive "Equal" : 'a # 'a -> bool
and op <> == primitive "Equal not" : 'a # 'a -> bool;

val ~ == primitive "Negate" : int -> int
and op + == primitive "Add" : int # int -> int
and op - == primitive "Subtract" : int # int -> int
and op * == primitive "Multiply" : int # int -> int
and op div == primitive "Divide" : int # int -> int
and op mod == primitive "Modulo" : int # int -> int
and op < == primitive "Less" : int # int -> bool
and op <= == primitive "LessEqual" : int # int -> bool
and op > == primitive "Greater" : int # int -> bool
and op >= == primitive "GreaterEqual" : int # int -> bool;

val size == primitive "Length" : string -> int
and op ^ == primitive "concat" : string # string -> string
and explode == primitive "explode" : string -> string list
and implode == primitive "implode" : string list -> string
and implodeascii == primitive "implode_ascii" : int list -> string
and intofstring == primitive "int_of_string" : string -> int
and stringofint == primitive "string_of_int" : int -> string;

{ These two are how a program gets at one character, so that case does not leave ML. }
local val substring == primitive "extract" : string # int # int -> string
      and character == primitive "StringCharacter" : string # int -> string
      and codes == primitive "explode_ascii" : string -> int list
      and code == primitive "StringByte" : string # int -> int
in val extract (s, start, count) ==
     if count = 1 & start >= 1 & start <= size s then character (s, start - 1)
     else substring (s, start, count)
   and explodeascii s == if size s = 1 then [code (s, 0)] else codes s
end;

val ! == primitive "Deref" : 'a ref -> 'a
and op := == primitive "Assign" : 'a ref # 'a -> unit;

val op o (f, g) x == f (g x);

val hd (x :: $) == x | hd nil == escape "hd"
and tl ($ :: rest) == rest | tl nil == escape "tl"
and null nil == true | null $ == false;

val length list == count (list, 0)
  where rec val count (nil, n) == n | count ($ :: rest, n) == count (rest, n + 1) end;

val rev list == onto (list, nil)
  where rec val onto (nil, done) == done | onto (x :: rest, done) == onto (rest, x :: done) end;

val rec nil @ back == back | (x :: front) @ back == x :: front @ back;

val rec map f list == case list of nil. nil | x :: rest. f x :: map f rest;

val rec fold f list last == case list of nil. last | x :: rest. f (x, fold f rest last);

val rec revfold f list first == case list of nil. first | x :: rest. revfold f rest (f (x, first));

{ For the trap ?? }
val rec hidden_member (reason : string, nil) == false
      | hidden_member (reason, s :: rest) == if reason = s then true else hidden_member (reason, rest);

abstype 'a array == array with end;

val array == primitive "array_make" : int # int # '_a -> '_a array
and arrayoflist == primitive "array_of_list" : int # '_a list -> '_a array
and lowerbound == primitive "array_lower_bound" : 'a array -> int
and arraysize == primitive "Length" : 'a array -> int
and op sub == primitive "ArrayGet" : 'a array # int -> 'a
and op update == primitive "ArraySet" : 'a array # (int # 'a) -> unit;

val arraytolist a ==
  let val first == lowerbound a;
      val rec gather (i, done) == if i < first then done else gather (i - 1, a sub i :: done)
  in gather (first + arraysize a - 1, nil) end;
