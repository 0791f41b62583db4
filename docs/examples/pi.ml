{ Prints digits of pi by Machin's formula, pi = 16 arctan (1/5) - 4 arctan (1/239), in integers. }
import System;

val rec power (base, 0) == 1
      | power (base, n) == base * power (base, n - 1);

{ unit * arctan (1/x). The series alternates, so each term is less the sum of all that follow. }
val arctan (unit, x) ==
  let val rec series (0, $) == 0
            | series (term, n) == term div n - series (term div (x * x), n + 2)
  in series (unit div x, 1) end;

{ Ten more digits than are wanted take up the rounding. }
val pi places ==
  let val unit == power (10, places + 10)
  in (16 * arctan (unit, 5) - 4 * arctan (unit, 239)) div power (10, 10) end;

val digits == explode (stringofint (pi (intofstring (hd (arguments ())) ? 50)));

output (terminal, hd digits ^ "." ^ implode (tl digits) ^ "\L");
