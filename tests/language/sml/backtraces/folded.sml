datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
datatype shape = Dot | Box of {wide : bool} | Group of shape list
exception Bad of shape tree
fun even 0 = raise Bad (Node (Leaf, Group [Dot, Box {wide = true}], Leaf))
  | even n = 1 + odd (n - 1)
and odd n = 1 + even (n - 1);
val n = 1 + even 1000;
(* exit: 1 *)
(* expect: uncaught exception Bad (Node (Leaf, Group [Dot, Box {wide = true}], Leaf)) *)
(* expect:   raised at folded.sml:4 in even *)
(* expect:     4 | fun even 0 = raise Bad (Node (Leaf, Group [Dot, Box {wide = true}], Leaf)) *)
(* expect:   called from folded.sml:6 in odd *)
(* expect:   called from folded.sml:5 in even *)
(* expect:   ... the last 2 calls 499 more times *)
(* expect:   called from folded.sml:7 *)
