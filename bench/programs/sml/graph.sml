(* A large live heap that keeps changing: builds a graph's edge lists in an array, and searches it. *)
fun revfold f l z = foldl f z l

datatype edge = Edge of int * int

val vertices = 450000
val edges = Array.array (vertices, nil)
fun connect (a, b, weight) = Array.update (edges, a, Edge (b, weight) :: Array.sub (edges, a))

fun build (v, seed) =
  if v = vertices then ()
  else let val near = (v + 1 + seed mod 50) mod vertices
           val far = (v + seed) mod vertices
       in (connect (v, near, seed mod 9);
           connect (near, v, seed mod 7);
           connect (v, far, seed mod 5);
           connect (v, (v + 1) mod vertices, 3);
           connect (v, (v + 700) mod vertices, 8);
           build (v + 1, (seed * 171 + 11213) mod 53125))
       end

(* Breadth first, a level at a time. Gives the weight of the tree that it finds, plus its depth. *)
fun search start =
  let val seen = Array.array (vertices, false)
      val total = ref 0
      fun follow (Edge (target, weight), next) =
        if Array.sub (seen, target) then next
        else (Array.update (seen, target, true); total := !total + weight; target :: next)
      fun levels (nil, depth) = !total + depth
        | levels (frontier, depth) =
                levels (revfold (fn (v, next) => revfold follow (Array.sub (edges, v)) next) frontier nil,
                       depth + 1)
  in (Array.update (seen, start, true); levels ([start], 0)) end

fun reweigh v =
  if v >= vertices then ()
  else (Array.update (edges, v, map (fn (Edge (w, weight)) => Edge (w, (weight + v) mod 10)) (Array.sub (edges, v)));
        reweigh (v + 3))

val () = build (0, 1)
val initial = search 0
val () = reweigh 0

val () = print (Int.toString initial ^ " " ^ Int.toString (search 250000) ^ "\n")
