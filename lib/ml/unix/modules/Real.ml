{ IEEE doubles. The arithmetic operators and comparisons here take two integers or two reals, and
  integers if the phrase does not say which. }

module Real
body
  val ~ == primitive "Negate RealNegate" : 'a -> 'a
  and op + == primitive "Add RealAdd" : 'a # 'a -> 'a
  and op - == primitive "Subtract RealSubtract" : 'a # 'a -> 'a
  and op * == primitive "Multiply RealMultiply" : 'a # 'a -> 'a
  and op div == primitive "Divide RealDivide" : 'a # 'a -> 'a
  and op < == primitive "Less RealLess" : 'a # 'a -> bool
  and op <= == primitive "LessEqual RealLessEqual" : 'a # 'a -> bool
  and op > == primitive "Greater RealGreater" : 'a # 'a -> bool
  and op >= == primitive "GreaterEqual RealGreaterEqual" : 'a # 'a -> bool;

  val real == primitive "RealOfInt" : int -> real
  and floor == primitive "real_floor" : real -> int
  and ceiling == primitive "real_ceiling" : real -> int
  and round == primitive "real_round" : real -> int
  and truncate == primitive "real_truncate" : real -> int
  and realofstring == primitive "real_of_string" : string -> real
  and stringofreal == primitive "string_of_real" : real -> string;

  val addreal == primitive "RealAdd" : real # real -> real
  and subreal == primitive "RealSubtract" : real # real -> real
  and mulreal == primitive "RealMultiply" : real # real -> real
  and divreal == primitive "RealDivide" : real # real -> real
  and negreal == primitive "RealNegate" : real -> real;

  val eqreal == primitive "RealEqual" : real # real -> bool
  and ltreal == primitive "RealLess" : real # real -> bool
  and lereal == primitive "RealLessEqual" : real # real -> bool
  and gtreal == primitive "RealGreater" : real # real -> bool
  and gereal == primitive "RealGreaterEqual" : real # real -> bool;

  { Subtracting from zero, unlike negating, gives 0.0 for both zeros. }
  val absreal x == if lereal (x, real 0) then subreal (real 0, x) else x;

  val sqrt == primitive "RealSqrt" : real -> real
  and exp == primitive "real_exp" : real -> real
  and ln == primitive "real_ln" : real -> real
  and pow == primitive "real_power" : real # real -> real
  and sin == primitive "real_sin" : real -> real
  and cos == primitive "real_cos" : real -> real
  and tan == primitive "real_tan" : real -> real
  and arctan2 == primitive "real_arctan" : real # real -> real;

  val arctan x == arctan2 (x, real 1)
  and pi == arctan2 (real 0, real ~1)
end;
