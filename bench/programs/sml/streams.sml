(* Lazy streams, delayed by closures and remembered in references: a sieve, and merged multiples. *)
datatype 'a lazylist = Cell of 'a * 'a promise ref
and 'a promise = Later of (unit -> 'a lazylist) | Known of 'a lazylist

fun cons (x, f) = Cell (x, ref (Later f))
fun first (Cell (x, _)) = x
fun rest (Cell (_, promise)) =
  case !promise of
    Known s => s
  | Later f => let val s = f () in (promise := Known s; s) end

fun countfrom n = cons (n, fn () => countfrom (n + 1))
fun transform f s = cons (f (first s), fn () => transform f (rest s))
fun keep wanted s =
  if wanted (first s) then cons (first s, fn () => keep wanted (rest s)) else keep wanted (rest s)
fun combine f a b = cons (f (first a, first b), fn () => combine f (rest a) (rest b))
fun nth (s, n) = if n = 0 then first s else nth (rest s, n - 1)

fun sieve s =
  let val p = first s in cons (p, fn () => sieve (keep (fn n => n mod p <> 0) (rest s))) end

fun merge (a, b) =
  let val x = first a and y = first b
  in if x < y then cons (x, fn () => merge (rest a, b))
     else if y < x then cons (y, fn () => merge (a, rest b))
     else cons (x, fn () => merge (rest a, rest b))
  end

(* The numbers with no prime factor above 7, defined in terms of themselves. *)
fun smooth () =
  let val self = ref (countfrom 0)
      fun scaled k = transform (fn n => n * k) (!self)
  in (self := cons (1, fn () => merge (merge (scaled 2, scaled 3), merge (scaled 5, scaled 7))); !self)
  end

fun sums total s =
  let val next = (total + first s) mod 1000003 in cons (next, fn () => sums next (rest s)) end

fun rounds (k, total) =
  if k = 0 then total
  else let val products = combine (fn (a, b) => a * b mod 10007) (countfrom k) (countfrom 3)
       in rounds (k - 1, total + nth (sieve (countfrom 2), 250 + k) + nth (smooth (), 3000 + k) mod 1009
                              + nth (sums 0 products, 10000))
       end

val () = print (Int.toString (rounds (70, 0)) ^ "\n")
