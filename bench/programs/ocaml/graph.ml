(* A large live heap that keeps changing: builds a graph's edge lists in an array, and searches it. *)
external ( >= ) : int -> int -> bool = "%greaterequal"
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)

type edge = Edge of int * int

let vertices = 450000
let edges = Array.make vertices []
let connect a b weight = edges.(a) <- Edge (b, weight) :: edges.(a)

let rec build v seed =
  if v = vertices then ()
  else let near = (v + 1 + seed mod 50) mod vertices in
       let far = (v + seed) mod vertices in
       (connect v near (seed mod 9);
           connect near v (seed mod 7);
           connect v far (seed mod 5);
           connect v ((v + 1) mod vertices) 3;
           connect v ((v + 700) mod vertices) 8;
           build (v + 1) ((seed * 171 + 11213) mod 53125))

(* Breadth first, a level at a time. Gives the weight of the tree that it finds, plus its depth. *)
let search start =
  let seen = Array.make vertices false in
  let total = ref 0 in
  let follow (Edge (target, weight)) next =
        if seen.(target) then next
        else (seen.(target) <- true; total := !total + weight; target :: next) in
  let rec levels frontier depth = match frontier with
        | [] -> !total + depth
        | frontier ->
                levels (revfold (fun v next -> revfold follow (edges.(v)) next) frontier [])
                       (depth + 1) in
  (seen.(start) <- true; levels [start] 0)

let rec reweigh v =
  if v >= vertices then ()
  else (edges.(v) <- List.map (fun (Edge (w, weight)) -> Edge (w, (weight + v) mod 10)) (edges.(v));
        reweigh (v + 3))

let () = build 0 1
let initial = search 0
let () = reweigh 0

let () = print_string (string_of_int initial ^ " " ^ string_of_int (search 250000) ^ "\n")
