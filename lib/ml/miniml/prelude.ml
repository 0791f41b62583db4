{ The predefined types and values of Mini-ML, in the syntax of ML under Unix. }

type rec intlist == Nil | Cons of int # intlist;
type intoption == NONE | SOME of int;

val not == primitive "Not" : bool -> bool
and op = == primitive "Equal" : 'a # 'a -> bool
and op <> == primitive "Equal not" : 'a # 'a -> bool;

{ In these, 'a is int or real. }
val ~ == primitive "Negate RealNegate" : 'a -> 'a
and op + == primitive "Add RealAdd" : 'a # 'a -> 'a
and op - == primitive "Subtract RealSubtract" : 'a # 'a -> 'a
and op * == primitive "Multiply RealMultiply" : 'a # 'a -> 'a
and op < == primitive "Less RealLess" : 'a # 'a -> bool
and op <= == primitive "LessEqual RealLessEqual" : 'a # 'a -> bool
and op > == primitive "Greater RealGreater" : 'a # 'a -> bool
and op >= == primitive "GreaterEqual RealGreaterEqual" : 'a # 'a -> bool;

val / == primitive "RealDivide" : real # real -> real
and op ^ == primitive "concat" : string # string -> string
and ! == primitive "Deref" : 'a ref -> 'a
and op := == primitive "Assign" : 'a ref # 'a -> unit;

{ Division floors, where the machine's truncates. Both are small enough to be compiled in line, and
  a constant divisor then leaves one test of a sign. }
local
  val quotient == primitive "Divide" : int # int -> int
  and remainder == primitive "Modulo" : int # int -> int
in
  val a div b ==
    if b > 0 then (if a >= 0 then quotient (a, b) else quotient (a + 1, b) - 1)
    else if b = 0 then escape "Div"
    else if a > 0 then quotient (a - 1, b) - 1
    else quotient (a, b);

  val a mod b ==
    let val r == remainder (a, if b = 0 then escape "Div" else b)
    in if (if b > 0 then r < 0 else r > 0) then r + b else r end
end;
