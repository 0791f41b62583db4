(* Weight-balanced search trees, which are under every ordered map and set. A node knows its size,
   and neither side of it weighs more than three times the other. Functions that visit several keys
   do so in increasing order. *)

structure BalancedTree = struct
  datatype ('k, 'v) tree = Leaf | Node of int * ('k, 'v) tree * 'k * 'v * ('k, 'v) tree

  fun size Leaf = 0
    | size (Node (count, _, _, _, _)) = count

  fun isEmpty Leaf = true
    | isEmpty _ = false

  fun singleton (key, value) = Node (1, Leaf, key, value, Leaf)
  fun node (left, key, value, right) = Node (size left + size right + 1, left, key, value, right)

  (* The weight of a tree is one more than its size. *)
  fun outweighs (size, other) = size > 3 * other + 2
  fun needsOneTurn (inner, outer) = size inner <= 2 * size outer

  fun turnLeft (a, k, v, Node (_, inner, k', v', c)) =
        (case (needsOneTurn (inner, c), inner) of
           (false, Node (_, b, k'', v'', b')) =>
             node (node (a, k, v, b), k'', v'', node (b', k', v', c))
         | _ => node (node (a, k, v, inner), k', v', c))
    | turnLeft parts = node parts

  fun turnRight (Node (_, a, k', v', inner), k, v, c) =
        (case (needsOneTurn (inner, a), inner) of
           (false, Node (_, b, k'', v'', b')) =>
             node (node (a, k', v', b), k'', v'', node (b', k, v, c))
         | _ => node (a, k', v', node (inner, k, v, c)))
    | turnRight parts = node parts

  (* For sides that are at most one step out of balance. *)
  fun balance (left, key, value, right) =
    let val (l, r) = (size left, size right)
    in
      if outweighs (r, l) then turnLeft (left, key, value, right)
      else if outweighs (l, r) then turnRight (left, key, value, right)
      else Node (l + r + 1, left, key, value, right)
    end

  (* For sides of any sizes. *)
  fun join (left, key, value, right) =
    case (outweighs (size left, size right), left, outweighs (size right, size left), right) of
      (true, Node (_, a, k, v, b), _, _) => balance (a, k, v, join (b, key, value, right))
    | (_, _, true, Node (_, a, k, v, b)) => balance (join (left, key, value, a), k, v, b)
    | _ => node (left, key, value, right)

  fun least Leaf = NONE
    | least (Node (_, Leaf, key, value, _)) = SOME (key, value)
    | least (Node (_, left, _, _, _)) = least left

  fun greatest Leaf = NONE
    | greatest (Node (_, _, key, value, Leaf)) = SOME (key, value)
    | greatest (Node (_, _, _, _, right)) = greatest right

  fun dropLeast Leaf = Leaf
    | dropLeast (Node (_, Leaf, _, _, right)) = right
    | dropLeast (Node (_, left, key, value, right)) = balance (dropLeast left, key, value, right)

  fun append (left, right) =
    case least right of
      NONE => left
    | SOME (key, value) => join (left, key, value, dropLeast right)

  fun joinPartial (left, key, SOME value, right) = join (left, key, value, right)
    | joinPartial (left, _, NONE, right) = append (left, right)

  fun foldli f result Leaf = result
    | foldli f result (Node (_, left, key, value, right)) =
        foldli f (f (key, value, foldli f result left)) right

  fun foldri f result Leaf = result
    | foldri f result (Node (_, left, key, value, right)) =
        foldri f (f (key, value, foldri f result right)) left

  fun appi f = foldli (fn (key, value, ()) => f (key, value)) ()
  fun listKeys tree = foldri (fn (key, _, keys) => key :: keys) [] tree

  fun mapi f Leaf = Leaf
    | mapi f (Node (count, left, key, value, right)) =
        Node (count, mapi f left, key, f (key, value), mapi f right)

  fun mapPartiali f Leaf = Leaf
    | mapPartiali f (Node (_, left, key, value, right)) =
        joinPartial (mapPartiali f left, key, f (key, value), mapPartiali f right)

  fun filteri keeps =
    mapPartiali (fn (key, value) => if keeps (key, value) then SOME value else NONE)

  fun findKey holds Leaf = NONE
    | findKey holds (Node (_, left, key, value, right)) =
        case findKey holds left of
          NONE => if holds (key, value) then SOME key else findKey holds right
        | found => found

  fun existsi holds tree = isSome (findKey holds tree)
  fun alli holds tree = not (existsi (not o holds) tree)

  (* What is below a key, at it, and above it. *)
  fun split compare (Leaf, _) = (Leaf, NONE, Leaf)
    | split compare (Node (_, left, key, value, right), at) =
        case compare (at, key) of
          EQUAL => (left, SOME value, right)
        | LESS =>
            let val (below, found, above) = split compare (left, at)
            in (below, found, join (above, key, value, right)) end
        | GREATER =>
            let val (below, found, above) = split compare (right, at)
            in (join (left, key, value, below), found, above) end

  (* `onlyFirst` and `onlySecond` take whole subtrees that the other tree has no part in, so a union
     or intersection of sizes m <= n takes m log (n / m) steps. *)
  fun merge compare (onlyFirst, onlySecond, combine) =
    let
      fun walk (first, Leaf) = onlyFirst first
        | walk (Leaf, second) = onlySecond second
        | walk (Node (_, left, key, value, right), second) =
            let val (below, other, above) = split compare (second, key)
            in
              joinPartial (walk (left, below), key, combine (key, value, other),
                           walk (right, above))
            end
    in walk end

  fun whole tree = tree
  fun nothing _ = Leaf

  fun union compare f =
    merge compare (whole, whole, fn (key, a, SOME b) => SOME (f (key, a, b)) | (_, a, _) => SOME a)

  fun intersection compare f =
    merge compare (nothing, nothing, fn (key, a, SOME b) => SOME (f (key, a, b)) | _ => NONE)

  fun difference compare = merge compare (whole, nothing, fn (_, a, NONE) => SOME a | _ => NONE)

  fun combination compare f =
    merge compare (mapPartiali (fn (key, a) => f (key, SOME a, NONE)),
                   mapPartiali (fn (key, b) => f (key, NONE, SOME b)),
                   fn (key, a, b) => f (key, SOME a, b))

  (* A cursor is the entries still to visit on the way up, each with the subtree that follows it. *)
  fun descend (Leaf, cursor) = cursor
    | descend (Node (_, left, key, value, right), cursor) =
        descend (left, (key, value, right) :: cursor)

  fun collate compare compareValues (first, second) =
    let
      fun walk ([], []) = EQUAL
        | walk ([], _) = LESS
        | walk (_, []) = GREATER
        | walk ((k, v, next) :: rest, (k', v', next') :: rest') =
            case (case compare (k, k') of EQUAL => compareValues (v, v') | order => order) of
              EQUAL => walk (descend (next, rest), descend (next', rest'))
            | order => order
    in walk (descend (first, []), descend (second, [])) end

  fun equiv compare same (first, second) =
    size first = size second
    andalso collate compare (fn pair => if same pair then EQUAL else LESS) (first, second) = EQUAL
end
