(* ORD_MAP and ORD_SET over BalancedTree. A functor is compiled at each application, so these hold
   only the searches, which gain from a known comparison, and take the rest from shared code. *)

functor TreeSearches (Key : ORD_KEY) = struct
  open BalancedTree

  fun find (Leaf, _) = NONE
    | find (Node (_, left, key, value, right), sought) =
        case Key.compare (sought, key) of
          LESS => find (left, sought)
        | GREATER => find (right, sought)
        | EQUAL => SOME value

  fun inDomain place = isSome (find place)

  fun insert (Leaf, new, item) = singleton (new, item)
    | insert (Node (count, left, key, value, right), new, item) =
        case Key.compare (new, key) of
          LESS => balance (insert (left, new, item), key, value, right)
        | GREATER => balance (left, key, value, insert (right, new, item))
        | EQUAL => Node (count, left, new, item, right)

  fun without (Leaf, _) = Leaf
    | without (Node (_, left, key, value, right), old) =
        case Key.compare (old, key) of
          LESS => balance (without (left, old), key, value, right)
        | GREATER => balance (left, key, value, without (right, old))
        | EQUAL => append (left, right)
end

structure MapTraversals = struct
  structure Tree = BalancedTree
  fun ofValue f (_, value) = f value
  fun first map = Option.map (fn (_, value) => value) (Tree.least map)
  fun foldl f = Tree.foldli (fn (_, value, result) => f (value, result))
  fun foldr f = Tree.foldri (fn (_, value, result) => f (value, result))
  fun listItems map = foldr op :: [] map
  fun listItemsi map = Tree.foldri (fn (key, value, rest) => (key, value) :: rest) [] map
  fun app f = Tree.appi (ofValue f)
  fun map f = Tree.mapi (ofValue f)
  fun filter f = Tree.filteri (ofValue f)
  fun mapPartial f = Tree.mapPartiali (ofValue f)
  fun exists f = Tree.existsi (ofValue f)
  fun all f = Tree.alli (ofValue f)
  fun ofValues f (_, a, b) = f (a, b)
end

functor OrderedMap (K : ORD_KEY) :> ORD_MAP where type Key.ord_key = K.ord_key = struct
  structure Key = K
  structure Searches = TreeSearches (K)
  open Searches MapTraversals
  type 'a map = (K.ord_key, 'a) tree

  val empty = Leaf
  val firsti = least
  val numItems = size
  fun insert' ((key, value), map) = insert (map, key, value)

  fun insertWithi f (map, key, new) =
    insert (map, key, case find (map, key) of SOME old => f (key, old, new) | NONE => new)

  fun insertWith f = insertWithi (ofValues f)
  fun lookup place = case find place of SOME value => value | NONE => raise LibBase.NotFound
  fun remove place = let val value = lookup place in (without place, value) end
  fun findAndRemove place = Option.map (fn value => (without place, value)) (find place)
  fun equiv f = Tree.equiv K.compare f
  fun collate f = Tree.collate K.compare f

  fun extends f (large, small) =
    alli (fn (key, b) => case find (large, key) of SOME a => f (a, b) | NONE => false) small

  fun unionWithi f = union K.compare f
  fun unionWith f = unionWithi (ofValues f)
  fun intersectWithi f = intersection K.compare f
  fun intersectWith f = intersectWithi (ofValues f)
  fun mergeWithi f = combination K.compare f
  fun mergeWith f = mergeWithi (ofValues f)
end

structure SetTraversals = struct
  structure Tree = BalancedTree
  fun ofKey f (key, ()) = f key
  fun singleton item = Tree.singleton (item, ())
  fun keyOf (SOME (key, ())) = key
    | keyOf NONE = raise Empty
  fun minItem set = keyOf (Tree.least set)
  fun maxItem set = keyOf (Tree.greatest set)
  fun foldl f = Tree.foldli (fn (item, (), result) => f (item, result))
  fun foldr f = Tree.foldri (fn (item, (), result) => f (item, result))
  fun app f = Tree.appi (ofKey f)
  fun filter f = Tree.filteri (ofKey f)
  fun exists f = Tree.existsi (ofKey f)
  fun all f = Tree.alli (ofKey f)
  fun find f = Tree.findKey (ofKey f)
  fun presentIf condition = if condition then SOME () else NONE

  fun partition holds set =
    let val marked = Tree.mapi (ofKey holds) set
    in
      (Tree.mapPartiali (fn (_, mark) => presentIf mark) marked,
       Tree.mapPartiali (fn (_, mark) => presentIf (not mark)) marked)
    end
end

functor OrderedSet (K : ORD_KEY) :> ORD_SET where type Key.ord_key = K.ord_key = struct
  structure Key = K
  structure Searches = TreeSearches (K)
  open Searches SetTraversals
  type item = K.ord_key
  type set = (item, unit) tree

  val empty = Leaf
  val toList = listKeys
  val listItems = listKeys
  val numItems = size
  val member = inDomain
  val subtract = without
  fun add (set, item) = insert (set, item, ())
  fun add' (item, set) = add (set, item)
  fun addList (set, items) = List.foldl add' set items
  fun fromList items = addList (empty, items)
  fun subtract' (item, set) = without (set, item)
  fun subtractList (set, items) = List.foldl subtract' set items
  fun delete place = if member place then without place else raise LibBase.NotFound
  fun equal sets = equiv K.compare (fn _ => true) sets
  fun compare sets = collate K.compare (fn _ => EQUAL) sets
  fun isSubset (a, b) = size a <= size b andalso all (fn item => member (b, item)) a

  fun disjoint (a, b) =
    if size a > size b then disjoint (b, a) else not (exists (fn item => member (b, item)) a)

  fun union sets = Tree.union K.compare ignore sets
  fun intersection sets = Tree.intersection K.compare ignore sets
  fun difference sets = Tree.difference K.compare sets

  fun combineWith f =
    combination K.compare (fn (item, a, b) => presentIf (f (item, isSome a, isSome b)))

  fun mapPartial f set = fromList (List.mapPartial f (toList set))
  fun map f = mapPartial (SOME o f)
end

structure IntKey = struct
  type ord_key = int
  val compare = Int.compare
end

structure WordKey = struct
  type ord_key = word
  val compare = Word.compare
end

structure AtomKey = struct
  type ord_key = Atom.atom
  val compare = Atom.compare
end
