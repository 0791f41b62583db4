{ Symbolic rewriting: normalises terms by rules, where a failed match is an exception. }
type rec term == var of int | apply of string # term list;
type rule == rule of term # term;

val rec lookup(v : int, nil) == escape "unbound" |
        lookup(v, (w, t) :: rest) == if v = w then t else lookup(v, rest);

val rec matching(var v, t, bound) == (v, t) :: bound |
        matching(apply(f, ps), apply(g, ts), bound) ==
          if f = g then matchall(ps, ts, bound) else escape "mismatch" |
        matching $ == escape "mismatch"
and matchall(p :: ps, t :: ts, bound) == matchall(ps, ts, matching(p, t, bound)) |
    matchall($, $, bound) == bound;

{ Builds an instance of a pattern from normal parts, and rewrites it from the inside out. }
val rec instance rules bound pattern ==
  case pattern of
    var v. lookup(v, bound) |
    apply(f, parts). reduce rules rules (apply(f, map (instance rules bound) parts))
and reduce rules untried t ==
  case untried of
    nil. t |
    rule(left, right) :: rest.
      (case ([matching(left, t, nil)] ? nil) of
         bound :: $. instance rules bound right |
         nil. reduce rules rest t);

val zero == apply("0", nil) and none == apply("nil", nil);
val x == var 1 and y == var 2 and z == var 3;
val s a == apply("s", [a]) and fact a == apply("fact", [a]) and upto a == apply("upto", [a]);
val plus(a, b) == apply("+", [a; b]) and times(a, b) == apply("*", [a; b]);
val cons(a, b) == apply("cons", [a; b]) and append(a, b) == apply("append", [a; b]);
val reverse a == apply("reverse", [a]) and sum a == apply("sum", [a]);

val rules ==
  [rule(plus(zero, y), y);
   rule(plus(s x, y), s(plus(x, y)));
   rule(times(zero, y), zero);
   rule(times(s x, y), plus(y, times(x, y)));
   rule(fact zero, s zero);
   rule(fact(s x), times(s x, fact x));
   rule(append(none, z), z);
   rule(append(cons(x, y), z), cons(x, append(y, z)));
   rule(reverse none, none);
   rule(reverse(cons(x, y)), append(reverse y, cons(x, none)));
   rule(upto zero, none);
   rule(upto(s x), cons(s x, upto x));
   rule(sum none, zero);
   rule(sum(cons(x, y)), plus(x, sum y))];

val rec numeral n == if n = 0 then zero else s(numeral(n - 1));
val rec value(apply($, [a])) == 1 + value a | value $ == 0;
val evaluate t == value(instance rules nil t);

val rec rounds(k, total) ==
  if k = 0 then total
  else rounds(k - 1, total + evaluate(fact(numeral(4 + k mod 3)))
                           + evaluate(sum(reverse(upto(numeral(20 + k mod 30))))));

output(terminal, stringofint(rounds(900, 0)) ^ "\L");
