(* Lazy streams, delayed by closures and remembered in references: a sieve, and merged multiples. *)
external ( < ) : int -> int -> bool = "%lessthan"

type 'a lazylist = Cell of 'a * 'a promise ref
and 'a promise = Later of (unit -> 'a lazylist) | Known of 'a lazylist

let cons x f = Cell (x, ref (Later f))
let first (Cell (x, _)) = x
let rest (Cell (_, promise)) =
  match !promise with
  | Known s -> s
  | Later f -> let s = f () in (promise := Known s; s)

let rec countfrom n = cons n (fun () -> countfrom (n + 1))
let rec transform f s = cons (f (first s)) (fun () -> transform f (rest s))
let rec keep wanted s =
  if wanted (first s) then cons (first s) (fun () -> keep wanted (rest s)) else keep wanted (rest s)
let rec combine f a b = cons (f (first a) (first b)) (fun () -> combine f (rest a) (rest b))
let rec nth s n = if n = 0 then first s else nth (rest s) (n - 1)

let rec sieve s =
  let p = first s in cons p (fun () -> sieve (keep (fun n -> n mod p <> 0) (rest s)))

let rec merge a b =
  let x = first a and y = first b in
  if x < y then cons x (fun () -> merge (rest a) b)
     else if y < x then cons y (fun () -> merge a (rest b))
     else cons x (fun () -> merge (rest a) (rest b))

(* The numbers with no prime factor above 7, defined in terms of themselves. *)
let smooth () =
  let self = ref (countfrom 0) in
  let scaled k = transform (fun n -> n * k) (!self) in
  (self := cons 1 (fun () -> merge (merge (scaled 2) (scaled 3)) (merge (scaled 5) (scaled 7))); !self)

let rec sums total s =
  let next = (total + first s) mod 1000003 in cons next (fun () -> sums next (rest s))

let rec rounds k total =
  if k = 0 then total
  else let products = combine (fun a b -> a * b mod 10007) (countfrom k) (countfrom 3) in
       rounds (k - 1) (total + nth (sieve (countfrom 2)) (250 + k) + nth (smooth ()) (3000 + k) mod 1009
                              + nth (sums 0 products) 10000)

let () = print_string (string_of_int (rounds 70 0) ^ "\n")
