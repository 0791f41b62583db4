(* Nested arrays under higher-order loops: products, shortest paths and the game of life. *)
fun loop (low, high) f = if low < high then (f low; loop (low + 1, high) f) else ()
fun sum (low, high) f =
  let fun add (i, total) = if i < high then add (i + 1, total + f i) else total
  in add (low, 0) end

fun tabulate (n, f) =
  let val items = Array.array (n, f 0) in (loop (1, n) (fn i => Array.update (items, i, f i)); items) end
fun square (n, f) = tabulate (n, fn i => tabulate (n, fn j => f (i, j)))
fun digest m =
  let val n = Array.length m
  in sum (0, n) (fn i => sum (0, n) (fn j => Array.sub (Array.sub (m, i), j) * (i + j + 1)) mod 10007) end

fun multiply (a, b) =
  let val n = Array.length a
  in square (n, fn (i, j) => sum (0, n) (fn k => Array.sub (Array.sub (a, i), k) * Array.sub (Array.sub (b, k), j)) mod 1009) end

fun power (m, e) =
  if e = 1 then m
  else if e mod 2 = 0 then power (multiply (m, m), e div 2)
  else multiply (m, power (m, e - 1))

fun shorten distances =
  let val n = Array.length distances
  in loop (0, n) (fn k =>
       loop (0, n) (fn i =>
         loop (0, n) (fn j =>
           let val through = Array.sub (Array.sub (distances, i), k) + Array.sub (Array.sub (distances, k), j)
           in if through < Array.sub (Array.sub (distances, i), j) then Array.update (Array.sub (distances, i), j, through) else ()
           end)))
  end

fun generation board =
  let val n = Array.length board
      fun around (i, j) =
        sum (n - 1, n + 2) (fn a =>
          sum (n - 1, n + 2) (fn b => Array.sub (Array.sub (board, (i + a) mod n), (j + b) mod n)))
  in square (n, fn (i, j) => case around (i, j) of 3 => 1 | 4 => Array.sub (Array.sub (board, i), j) | _ => 0) end

fun iterate (k, f, x) = if k = 0 then x else iterate (k - 1, f, f x)

fun noise (i, j) = (i * i * 7 + j * 131 + i * j * 17 + 5) mod 1009
val distances = square (280, noise)
val () = shorten distances
val product = power (square (160, noise), 91)
val board = iterate (250, generation, square (64, fn (i, j) => noise (i, j) mod 3 div 2))

val () = print (Int.toString (digest distances) ^ " " ^ Int.toString (digest product) ^ " "
                 ^ Int.toString (digest board) ^ "\n")
