(* Allocation: short-lived trees beside a long-lived one. *)
type tree = Leaf | Node of tree * tree

let rec build d = if d = 0 then Node (Leaf, Leaf) else Node (build (d-1), build (d-1))
let rec count = function | Leaf -> 0 | Node (l, r) -> 1 + count l + count r
let rec churn k d total = if k = 0 then total else churn (k-1) d (total + count (build d))

let old = build 19
let total = churn 200000 5 0 + churn 4000 11 0 + churn 60 16 0

let () = print_string (string_of_int (total + count old) ^ "\n")
