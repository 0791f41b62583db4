(* Nested arrays under higher-order loops: products, shortest paths and the game of life. *)
external ( < ) : int -> int -> bool = "%lessthan"

let rec loop low high f = if low < high then (f low; loop (low + 1) high f) else ()
let sum low high f =
  let rec add i total = if i < high then add (i + 1) (total + f i) else total in
  add low 0

let tabulate n f =
  let items = Array.make n (f 0) in (loop 1 n (fun i -> items.(i) <- f i); items)
let square n f = tabulate n (fun i -> tabulate n (fun j -> f i j))
let digest m =
  let n = Array.length m in
  sum 0 n (fun i -> sum 0 n (fun j -> m.(i).(j) * (i + j + 1)) mod 10007)

let multiply a b =
  let n = Array.length a in
  square n (fun i j -> sum 0 n (fun k -> a.(i).(k) * b.(k).(j)) mod 1009)

let rec power m e =
  if e = 1 then m
  else if e mod 2 = 0 then power (multiply m m) (e / 2)
  else multiply m (power m (e - 1))

let shorten distances =
  let n = Array.length distances in
  loop 0 n (fun k ->
       loop 0 n (fun i ->
         loop 0 n (fun j ->
           let through = distances.(i).(k) + distances.(k).(j) in
           if through < distances.(i).(j) then distances.(i).(j) <- through else ())))

let generation board =
  let n = Array.length board in
  let around i j =
        sum (n - 1) (n + 2) (fun a ->
          sum (n - 1) (n + 2) (fun b -> board.((i + a) mod n).((j + b) mod n))) in
  square n (fun i j -> match around i j with 3 -> 1 | 4 -> board.(i).(j) | _ -> 0)

let rec iterate k f x = if k = 0 then x else iterate (k - 1) f (f x)

let noise i j = (i * i * 7 + j * 131 + i * j * 17 + 5) mod 1009
let distances = square 280 noise
let () = shorten distances
let product = power (square 160 noise) 91
let board = iterate 250 generation (square 64 (fun i j -> noise i j mod 3 / 2))

let () = print_string (string_of_int (digest distances) ^ " " ^ string_of_int (digest product) ^ " "
                 ^ string_of_int (digest board) ^ "\n")
