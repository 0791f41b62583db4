(* Sets over a discrete order, kept as sorted intervals that neither overlap nor touch. *)

signature INTERVAL_DOMAIN = sig
  type point
  val compare : point * point -> order
  val succ : point -> point
  val pred : point -> point
  val isSucc : point * point -> bool
  val minPt : point
  val maxPt : point
end

signature INTERVAL_SET = sig
  structure D : INTERVAL_DOMAIN
  type item = D.point
  type interval = item * item
  type set
  val empty : set
  val universe : set
  val singleton : item -> set
  val fromList : item list -> set
  val interval : item * item -> set
  val isEmpty : set -> bool
  val isUniverse : set -> bool
  val member : set * item -> bool
  val toList : set -> item list
  val listItems : set -> item list
  val items : set -> item list
  val intervals : set -> interval list
  val add : set * item -> set
  val add' : item * set -> set
  val addInt : set * interval -> set
  val addInt' : interval * set -> set
  val complement : set -> set
  val union : set * set -> set
  val intersect : set * set -> set
  val difference : set * set -> set
  val app : (item -> unit) -> set -> unit
  val foldl : (item * 'a -> 'a) -> 'a -> set -> 'a
  val foldr : (item * 'a -> 'a) -> 'a -> set -> 'a
  val filter : (item -> bool) -> set -> set
  val all : (item -> bool) -> set -> bool
  val exists : (item -> bool) -> set -> bool
  val appInt : (interval -> unit) -> set -> unit
  val foldlInt : (interval * 'a -> 'a) -> 'a -> set -> 'a
  val foldrInt : (interval * 'a -> 'a) -> 'a -> set -> 'a
  val filterInt : (interval -> bool) -> set -> set
  val allInt : (interval -> bool) -> set -> bool
  val existsInt : (interval -> bool) -> set -> bool
  val compare : set * set -> order
  val isSubset : set * set -> bool
end

functor IntervalSetFn (D : INTERVAL_DOMAIN) :> INTERVAL_SET where type D.point = D.point = struct
  structure D = D
  type item = D.point
  type interval = item * item
  type set = interval list

  fun below points = D.compare points = LESS
  val empty = []
  val universe = [(D.minPt, D.maxPt)]
  fun singleton x = [(x, x)]
  fun interval (low, high) = if below (high, low) then raise Domain else [(low, high)]
  fun intervals set = set
  val isEmpty = null
  fun member (set, x) = List.exists (fn (a, b) => not (below (x, a) orelse below (b, x))) set

  (* Adds to a reversed set an interval that starts no earlier than any of its own. *)
  fun extend (new as (low, high), set as (first, last) :: rest) =
        if below (last, low) andalso not (D.isSucc (last, low)) then new :: set
        else (first, if below (last, high) then high else last) :: rest
    | extend (new, []) = [new]

  fun normalise pieces =
    rev (List.foldl extend [] (ListMergeSort.sort (fn ((a, _), (b, _)) => below (b, a)) pieces))

  fun union (a, b) = normalise (a @ b)
  fun fromList items = normalise (map (fn x => (x, x)) items)
  fun addInt (set, new) = union (interval new, set)
  fun addInt' (new, set) = addInt (set, new)
  fun add (set, x) = addInt (set, (x, x))
  fun add' (x, set) = add (set, x)

  fun gaps (start, []) = [(start, D.maxPt)]
    | gaps (start, (low, high) :: rest) =
        (if below (start, low) then [(start, D.pred low)] else [])
        @ (if below (high, D.maxPt) then gaps (D.succ high, rest) else [])

  fun complement set = gaps (D.minPt, set)
  fun isUniverse set = null (complement set)
  fun difference (a, b) = complement (union (complement a, b))
  fun intersect (a, b) = difference (a, complement b)
  fun isSubset sets = null (difference sets)

  fun compare sets =
    List.collate
      (fn ((a, b), (c, d)) => case D.compare (a, c) of EQUAL => D.compare (b, d) | order => order)
      sets

  fun upwards f ((x, high), result) =
    if below (x, high) then upwards f ((D.succ x, high), f (x, result)) else f (x, result)

  fun downwards f ((low, x), result) =
    if below (low, x) then downwards f ((low, D.pred x), f (x, result)) else f (x, result)

  fun occurs holds (x, high) = holds x orelse below (x, high) andalso occurs holds (D.succ x, high)
  fun foldl f = List.foldl (upwards f)
  fun foldr f = List.foldr (downwards f)
  fun app f = foldl (fn (x, ()) => f x) ()
  fun toList set = foldr op :: [] set
  val listItems = toList
  val items = toList
  fun exists holds = List.exists (occurs holds)
  fun all holds set = not (exists (not o holds) set)

  fun filter keeps set =
    rev (foldl (fn (x, kept) => if keeps x then extend ((x, x), kept) else kept) [] set)

  val appInt = List.app
  val foldlInt = List.foldl
  val foldrInt = List.foldr
  val filterInt = List.filter
  val allInt = List.all
  val existsInt = List.exists
end
