(* What every random program may use. *)
val trace = ref 0 and fuel = ref 0
fun mix (h, n) = (h * 31 + n mod 1000003) mod 1000003
fun note n = trace := mix (!trace, n)
fun report label = print (label ^ " " ^ Int.toString (!trace) ^ "\n")

(* Every closure asks first, so that no chain of them runs for ever. *)
fun spend () = !fuel > 0 andalso (fuel := !fuel - 1; true)

(* These keep data from growing without bound. *)
fun cut s = if size s > 20 then String.substring (s, 3, 12) else s
fun take (0, _) = [] | take (_, []) = [] | take (n, x :: rest) = x :: take (n - 1, rest)

fun hashLarge (n : LargeInt.int) = Int.fromLarge (n mod 1000003)
fun hashString s = CharVector.foldl (fn (c, h) => mix (h, ord c)) 1 s
fun hashList hash items = foldl (fn (x, h) => mix (h, hash x)) 2 (take (6, items))
fun hashReal x = if abs x < 1E15 then floor (x * 8.0) else 7

(* A replicated exception may give either of its names, so exnName will not do. *)
val hashExn = fn Overflow => 1 | Div => 2 | Subscript => 3 | Chr => 4 | Size => 5 | Empty => 6
               | Match => 7 | Fail s => hashString s | _ => 8

fun twice f x = f (f x)
fun equal (a, b) = a = b
fun repeat (i, limit) f x = if i < limit then repeat (i + 1, limit) f (f (i, x)) else x;
