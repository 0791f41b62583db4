(* Polymorphic higher-order list code with deep recursion. *)
fun revfold f l z = foldl f z l

fun merge less a b =
  case a of
    nil => b
  | x :: xs => (case b of
                nil => a
              | y :: ys => if less (y, x) then y :: merge less a ys else x :: merge less xs b)

fun pairs less runs =
  case runs of
    a :: b :: rest => merge less a b :: pairs less rest
  | _ => runs

fun sort less items =
  let fun finish nil = nil | finish [run] = run | finish runs = finish (pairs less runs)
  in finish (map (fn x => [x]) items) end

fun numbers (n, seed, acc) =
  if n = 0 then acc else numbers (n-1, (seed * 75 + 74) mod 65537, seed :: acc)

fun digest items = revfold (fn (x, h) => (h * 31 + x) mod 1000003) items 0

fun rounds (k, h) =
  if k = 0 then h
  else rounds (k-1, (h + digest (sort (fn (a, b) => a < b) (numbers (20000, k, nil)))) mod 1000003)

val () = print (Int.toString (rounds (100, 0)) ^ "\n")
