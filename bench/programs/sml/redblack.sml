(* Balanced trees: a persistent red-black map, with nested patterns and a comparison passed in. *)
datatype colour = Red | Black
datatype ('k, 'v) map = Empty | Node of colour * ('k, 'v) map * 'k * 'v * ('k, 'v) map
datatype order = Less | Same | Greater

fun balance (Black, Node (Red, Node (Red, a, x, u, b), y, v, c), z, w, d) =
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | balance (Black, Node (Red, a, x, u, Node (Red, b, y, v, c)), z, w, d) =
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | balance (Black, a, x, u, Node (Red, Node (Red, b, y, v, c), z, w, d)) =
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | balance (Black, a, x, u, Node (Red, b, y, v, Node (Red, c, z, w, d))) =
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | balance (colour, a, x, u, b) = Node (colour, a, x, u, b)

fun insert compare (tree, key, value) =
  let fun into Empty = Node (Red, Empty, key, value, Empty)
        | into (Node (colour, l, k, v, r)) =
                case compare (key, k) of
                  Less => balance (colour, into l, k, v, r)
                | Same => Node (colour, l, k, value, r)
                | Greater => balance (colour, l, k, v, into r)
  in case into tree of
       Node (_, l, k, v, r) => Node (Black, l, k, v, r)
     | Empty => Empty
  end

fun find compare (tree, key, default) =
  case tree of
    Empty => default
  | Node (_, l, k, v, r) =>
      (case compare (key, k) of
         Less => find compare (l, key, default)
       | Same => v
       | Greater => find compare (r, key, default))

fun inorder f tree acc =
  case tree of
    Empty => acc
  | Node (_, l, k, v, r) => inorder f r (f (k, v, inorder f l acc))

fun height Empty = 0
  | height (Node (_, l, _, _, r)) =
          let val a = height l and b = height r in 1 + (if a > b then a else b) end

fun compareints (a, b) = if a < b then Less else if a > b then Greater else Same

fun tally (n, seed, tree) =
  if n = 0 then tree
  else let val key = seed mod 6007
           val count = find compareints (tree, key, 0)
       in tally (n - 1, (seed * 1021 + 24631) mod 116640, insert compareints (tree, key, count + 1))
       end

fun rounds (k, digest) =
  if k = 0 then digest
  else let val tree = tally (30000, k, Empty)
           fun mix (key, count, h) = (h * 31 + key + count) mod 1000003
       in rounds (k - 1, inorder mix tree (digest + height tree)) end

val () = print (Int.toString (rounds (45, 0)) ^ "\n")
