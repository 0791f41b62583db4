{ A large live heap that keeps changing: builds a graph's edge lists in an array, and searches it. }
type edge == edge of int # int;

val vertices == 450000;
val edges == array(0, vertices, nil);
val connect(a, b, weight) == edges update (a, edge(b, weight) :: edges sub a);

val rec build(v, seed) ==
  if v = vertices then ()
  else let val near == (v + 1 + seed mod 50) mod vertices;
           val far == (v + seed) mod vertices
       in (connect(v, near, seed mod 9);
           connect(near, v, seed mod 7);
           connect(v, far, seed mod 5);
           connect(v, (v + 1) mod vertices, 3);
           connect(v, (v + 700) mod vertices, 8);
           build(v + 1, (seed * 171 + 11213) mod 53125))
       end;

{ Breadth first, a level at a time. Gives the weight of the tree that it finds, plus its depth. }
val search start ==
  let val seen == array(0, vertices, false);
      val total == ref 0;
      val follow(edge(target, weight), next) ==
        if seen sub target then next
        else (seen update (target, true); total := !total + weight; target :: next);
      val rec levels(nil, depth) == !total + depth |
              levels(frontier, depth) ==
                levels(revfold (fun (v, next). revfold follow (edges sub v) next) frontier nil,
                       depth + 1)
  in (seen update (start, true); levels([start], 0)) end;

val rec reweigh v ==
  if v >= vertices then ()
  else (edges update (v, map (fun (edge(w, weight)). edge(w, (weight + v) mod 10)) (edges sub v));
        reweigh(v + 3));

build(0, 1);
val initial == search 0;
reweigh 0;

output(terminal, stringofint initial ^ " " ^ stringofint(search 250000) ^ "\L");
