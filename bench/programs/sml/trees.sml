(* Allocation: short-lived trees beside a long-lived one. *)
datatype tree = Leaf | Node of tree * tree

fun build d = if d = 0 then Node (Leaf, Leaf) else Node (build (d-1), build (d-1))
fun count Leaf = 0 | count (Node (l, r)) = 1 + count l + count r
fun churn (k, d, total) = if k = 0 then total else churn (k-1, d, total + count (build d))

val old = build 19
val total = churn (200000, 5, 0) + churn (4000, 11, 0) + churn (60, 16, 0)

val () = print (Int.toString (total + count old) ^ "\n")
