(* Balanced trees: a persistent red-black map, with nested patterns and a comparison passed in. *)
external ( < ) : int -> int -> bool = "%lessthan"
external ( > ) : int -> int -> bool = "%greaterthan"

type colour = Red | Black
type ('k, 'v) map = Empty | Node of colour * ('k, 'v) map * 'k * 'v * ('k, 'v) map
type order = Less | Same | Greater

let balance colour subject second third arg1 = match colour, subject, second, third, arg1 with
  | Black, Node (Red, Node (Red, a, x, u, b), y, v, c), z, w, d ->
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | Black, Node (Red, a, x, u, Node (Red, b, y, v, c)), z, w, d ->
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | Black, a, x, u, Node (Red, Node (Red, b, y, v, c), z, w, d) ->
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | Black, a, x, u, Node (Red, b, y, v, Node (Red, c, z, w, d)) ->
      Node (Red, Node (Black, a, x, u, b), y, v, Node (Black, c, z, w, d))
  | colour, a, x, u, b -> Node (colour, a, x, u, b)

let insert compare tree key value =
  let rec into = function
        | Empty -> Node (Red, Empty, key, value, Empty)
        | Node (colour, l, k, v, r) ->
                match compare key k with
                | Less -> balance colour (into l) k v r
                | Same -> Node (colour, l, k, value, r)
                | Greater -> balance colour l k v (into r) in
  match into tree with
     | Node (_, l, k, v, r) -> Node (Black, l, k, v, r)
     | Empty -> Empty

let rec find compare tree key default =
  match tree with
  | Empty -> default
  | Node (_, l, k, v, r) ->
      (match compare key k with
       | Less -> find compare l key default
       | Same -> v
       | Greater -> find compare r key default)

let rec inorder f tree acc =
  match tree with
  | Empty -> acc
  | Node (_, l, k, v, r) -> inorder f r (f k v (inorder f l acc))

let rec height = function
  | Empty -> 0
  | Node (_, l, _, _, r) ->
          let a = height l and b = height r in 1 + (if a > b then a else b)

let compareints a b = if a < b then Less else if a > b then Greater else Same

let rec tally n seed tree =
  if n = 0 then tree
  else let key = seed mod 6007 in
       let count = find compareints tree key 0 in
       tally (n - 1) ((seed * 1021 + 24631) mod 116640) (insert compareints tree key (count + 1))

let rec rounds k digest =
  if k = 0 then digest
  else let tree = tally 30000 k Empty in
       let mix key count h = (h * 31 + key + count) mod 1000003 in
       rounds (k - 1) (inorder mix tree (digest + height tree))

let () = print_string (string_of_int (rounds 45 0) ^ "\n")
