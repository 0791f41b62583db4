(* Symbolic rewriting: normalises terms by rules, where a failed match is an exception. *)
datatype term = Var of int | Apply of string * term list
datatype rule = Rule of term * term

fun lookup (v : int, nil) = raise Fail "unbound"
  | lookup (v, (w, t) :: rest) = if v = w then t else lookup (v, rest)

fun matching (Var v, t, bound) = (v, t) :: bound
  | matching (Apply (f, ps), Apply (g, ts), bound) =
          if f = g then matchall (ps, ts, bound) else raise Fail "mismatch"
  | matching _ = raise Fail "mismatch"
and matchall (p :: ps, t :: ts, bound) = matchall (ps, ts, matching (p, t, bound))
  | matchall (_, _, bound) = bound

(* Builds an instance of a pattern from normal parts, and rewrites it from the inside out. *)
fun instance rules bound pattern =
  case pattern of
    Var v => lookup (v, bound)
  | Apply (f, parts) => reduce rules rules (Apply (f, map (instance rules bound) parts))
and reduce rules untried t =
  case untried of
    nil => t
  | Rule (left, right) :: rest =>
      (case ([matching (left, t, nil)] handle Fail _ => nil) of
         bound :: _ => instance rules bound right
       | nil => reduce rules rest t)

val zero = Apply ("0", nil) and none = Apply ("nil", nil)
val x = Var 1 and y = Var 2 and z = Var 3
fun s a = Apply ("s", [a]) and fact a = Apply ("fact", [a]) and upto a = Apply ("upto", [a])
fun plus (a, b) = Apply ("+", [a, b]) and times (a, b) = Apply ("*", [a, b])
fun cons (a, b) = Apply ("cons", [a, b]) and append (a, b) = Apply ("append", [a, b])
fun reverse a = Apply ("reverse", [a]) and sum a = Apply ("sum", [a])

val rules =
  [Rule (plus (zero, y), y),
   Rule (plus (s x, y), s (plus (x, y))),
   Rule (times (zero, y), zero),
   Rule (times (s x, y), plus (y, times (x, y))),
   Rule (fact zero, s zero),
   Rule (fact (s x), times (s x, fact x)),
   Rule (append (none, z), z),
   Rule (append (cons (x, y), z), cons (x, append (y, z))),
   Rule (reverse none, none),
   Rule (reverse (cons (x, y)), append (reverse y, cons (x, none))),
   Rule (upto zero, none),
   Rule (upto (s x), cons (s x, upto x)),
   Rule (sum none, zero),
   Rule (sum (cons (x, y)), plus (x, sum y))]

fun numeral n = if n = 0 then zero else s (numeral (n - 1))
fun value (Apply (_, [a])) = 1 + value a | value _ = 0
fun evaluate t = value (instance rules nil t)

fun rounds (k, total) =
  if k = 0 then total
  else rounds (k - 1, total + evaluate (fact (numeral (4 + k mod 3)))
                           + evaluate (sum (reverse (upto (numeral (20 + k mod 30))))))

val () = print (Int.toString (rounds (900, 0)) ^ "\n")
