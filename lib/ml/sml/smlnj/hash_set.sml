(* Mutable sets, as hash tables without values. *)

functor HashSetFn (Key : HASH_KEY) :> MONO_HASH_SET where type Key.hash_key = Key.hash_key = struct
  structure Key = Key
  structure Table = HashTable
  type item = Key.hash_key
  type set = (item, unit) Table.hash_table

  fun mkEmpty size : set = Table.mkTable (Key.hashVal, Key.sameKey) (size, LibBase.NotFound)
  val copy = Table.copy
  val numItems = Table.numItems
  fun isEmpty set = numItems set = 0
  fun member (set, item) = Table.inDomain set item
  fun fold f = Table.foldi (fn (item, (), result) => f (item, result))
  fun app f = Table.appi (fn (item, ()) => f item)
  fun filter keeps = Table.filteri (fn (item, ()) => keeps item)
  fun toList set = fold op :: [] set
  val listItems = toList

  fun addc set item = if member (set, item) then () else Table.insert set (item, ())
  fun add (set, item) = addc set item
  fun add' (item, set) = addc set item
  fun addList (set, items) = List.app (addc set) items
  fun addSet (set, other) = app (addc set) other
  fun mkFromList items = let val set = mkEmpty (length items) in addList (set, items); set end
  fun mkSingleton item = mkFromList [item]

  fun delete (set, item) = isSome (Table.findAndRemove set item)
  fun subtractc set item = ignore (delete (set, item))
  fun subtract (set, item) = subtractc set item
  fun subtract' (item, set) = subtractc set item
  val without = subtract
  fun subtractList (set, items) = List.app (subtractc set) items
  fun subtractSet (set, other) = app (subtractc set) other

  fun find holds set =
    let exception Found of item
    in (app (fn item => if holds item then raise Found item else ()) set; NONE)
       handle Found item => SOME item
    end

  fun exists holds set = isSome (find holds set)
  fun all holds set = not (exists (not o holds) set)
  fun isIn set item = member (set, item)
  fun isSubset (a, b) = numItems a <= numItems b andalso all (isIn b) a
  fun disjoint (a, b) = not (exists (isIn b) a)
  fun union (a, b) = let val set = copy a in addSet (set, b); set end
  fun intersection (a, b) = mkFromList (List.filter (isIn b) (toList a))
  fun difference (a, b) = mkFromList (List.filter (not o isIn b) (toList a))
  fun mapPartial f set = mkFromList (List.mapPartial f (toList set))
  fun map f = mapPartial (SOME o f)

  fun partition holds set =
    let val (yes, no) = List.partition holds (toList set)
    in (mkFromList yes, mkFromList no) end
end
