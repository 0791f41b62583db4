{ Lazy streams, delayed by closures and remembered in references: a sieve, and merged multiples. }
type rec 'a lazylist == cell of 'a # 'a promise ref
and 'a promise == later of (unit -> 'a lazylist) | known of 'a lazylist;

val cons(x, f) == cell(x, ref(later f));
val first(cell(x, $)) == x;
val rest(cell($, promise)) ==
  case !promise of
    known s. s |
    later f. let val s == f() in (promise := known s; s) end;

val rec countfrom n == cons(n, fun (). countfrom(n + 1));
val rec transform f s == cons(f(first s), fun (). transform f (rest s));
val rec keep wanted s ==
  if wanted(first s) then cons(first s, fun (). keep wanted (rest s)) else keep wanted (rest s);
val rec combine f a b == cons(f(first a, first b), fun (). combine f (rest a) (rest b));
val rec nth(s, n) == if n = 0 then first s else nth(rest s, n - 1);

val rec sieve s ==
  let val p == first s in cons(p, fun (). sieve(keep (fun n. n mod p <> 0) (rest s))) end;

val rec merge(a, b) ==
  let val x == first a and y == first b
  in if x < y then cons(x, fun (). merge(rest a, b))
     else if y < x then cons(y, fun (). merge(a, rest b))
     else cons(x, fun (). merge(rest a, rest b))
  end;

{ The numbers with no prime factor above 7, defined in terms of themselves. }
val smooth() ==
  let val self == ref(countfrom 0);
      val scaled k == transform (fun n. n * k) (!self)
  in (self := cons(1, fun (). merge(merge(scaled 2, scaled 3), merge(scaled 5, scaled 7))); !self)
  end;

val rec sums total s ==
  let val next == (total + first s) mod 1000003 in cons(next, fun (). sums next (rest s)) end;

val rec rounds(k, total) ==
  if k = 0 then total
  else let val products == combine (fun (a, b). a * b mod 10007) (countfrom k) (countfrom 3)
       in rounds(k - 1, total + nth(sieve(countfrom 2), 250 + k) + nth(smooth(), 3000 + k) mod 1009
                              + nth(sums 0 products, 10000))
       end;

output(terminal, stringofint(rounds(70, 0)) ^ "\L");
