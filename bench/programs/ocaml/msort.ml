(* Polymorphic higher-order list code with deep recursion. *)
external ( < ) : int -> int -> bool = "%lessthan"
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)

let rec merge less a b =
  match a with
  | [] -> b
  | x :: xs -> (match b with
              | [] -> a
              | y :: ys -> if less y x then y :: merge less a ys else x :: merge less xs b)

let rec pairs less runs =
  match runs with
  | a :: b :: rest -> merge less a b :: pairs less rest
  | _ -> runs

let sort less items =
  let rec finish = function | [] -> [] | [run] -> run | runs -> finish (pairs less runs) in
  finish (List.map (fun x -> [x]) items)

let rec numbers n seed acc =
  if n = 0 then acc else numbers (n-1) ((seed * 75 + 74) mod 65537) (seed :: acc)

let digest items = revfold (fun x h -> (h * 31 + x) mod 1000003) items 0

let rec rounds k h =
  if k = 0 then h
  else rounds (k-1) ((h + digest (sort (fun a b -> a < b) (numbers 20000 k []))) mod 1000003)

let () = print_string (string_of_int (rounds 100 0) ^ "\n")
