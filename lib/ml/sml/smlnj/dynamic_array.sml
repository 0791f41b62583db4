(* Arrays without an upper limit. An element that has not been set holds the array's default. *)

signature DYNAMIC_ARRAY = sig
  type 'a array
  val array : int * 'a -> 'a array
  val subArray : 'a array * int * int -> 'a array
  val fromList : 'a list * 'a -> 'a array
  val fromVector : 'a vector * 'a -> 'a array
  val toList : 'a array -> 'a list
  val toVector : 'a array -> 'a vector
  val vector : 'a array -> 'a vector
  val tabulate : int * (int -> 'a) * 'a -> 'a array
  val default : 'a array -> 'a
  val sub : 'a array * int -> 'a
  val update : 'a array * int * 'a -> unit
  val bound : 'a array -> int
  val truncate : 'a array * int -> unit
  val appi : (int * 'a -> unit) -> 'a array -> unit
  val app : ('a -> unit) -> 'a array -> unit
  val modifyi : (int * 'a -> 'a) -> 'a array -> unit
  val modify : ('a -> 'a) -> 'a array -> unit
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
  val find : ('a -> bool) -> 'a array -> 'a option
  val exists : ('a -> bool) -> 'a array -> bool
  val all : ('a -> bool) -> 'a array -> bool
  val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
end

signature MONO_DYNAMIC_ARRAY = sig
  type elem
  type array
  val array : int * elem -> array
  val subArray : array * int * int -> array
  val fromList : elem list * elem -> array
  val toList : array -> elem list
  val tabulate : int * (int -> elem) * elem -> array
  val default : array -> elem
  val sub : array * int -> elem
  val update : array * int * elem -> unit
  val bound : array -> int
  val truncate : array * int -> unit
end

structure DynamicArray :> DYNAMIC_ARRAY = struct
  (* From `count` on, the store holds only the default. *)
  type 'a array = {store : 'a Array.array ref, count : int ref, default : 'a}

  fun filled (store, default) =
    {store = ref store, count = ref (Array.length store), default = default}

  fun array (size, default) =
    {store = ref (Array.array (size, default)), count = ref 0, default = default}

  fun fromList (items, default) = filled (Array.fromList items, default)
  fun tabulate (size, f, default) = filled (Array.tabulate (size, f), default)
  fun fromVector (v, default) = tabulate (Vector.length v, fn i => Vector.sub (v, i), default)
  fun default (a : 'a array) = #default a
  fun bound (a : 'a array) = !(#count a) - 1

  fun sub ({store, count, default} : 'a array, i) =
    if i < !count then Array.sub (!store, i) else default

  fun enlarge ({store, default, ...} : 'a array, index) =
    let
      val doubled = Int.min (2 * Array.length (!store), Array.maxLen)
      val larger = if index >= Array.maxLen then raise Size
                   else Array.array (Int.max (doubled, index + 1), default)
    in Array.copy {src = !store, dst = larger, di = 0}; store := larger end

  fun update (a as {store, count, ...} : 'a array, i, item) =
    (if i >= Array.length (!store) then enlarge (a, i) else ();
     Array.update (!store, i, item);
     if i >= !count then count := i + 1 else ())

  fun subArray (a, low, high) =
    if low < 0 then raise Size else tabulate (high - low + 1, fn i => sub (a, low + i), default a)

  fun truncate (a as {store, count, default} : 'a array, size) =
    if size < 0 then raise Size
    else while !count > size do (count := !count - 1; Array.update (!store, !count, default))

  (* The traversals go through `sub` and `update`, since their functions may enlarge the array. *)
  fun foldli f initial a =
    let
      val last = bound a
      fun from (i, result) = if i > last then result else from (i + 1, f (i, sub (a, i), result))
    in from (0, initial) end

  fun foldri f initial a =
    let fun from (i, result) = if i < 0 then result else from (i - 1, f (i, sub (a, i), result))
    in from (bound a, initial) end

  fun findi holds a =
    let
      fun from i =
        if i > bound a then NONE
        else let val entry = (i, sub (a, i)) in if holds entry then SOME entry else from (i + 1) end
    in from 0 end

  fun foldl f = foldli (fn (_, item, result) => f (item, result))
  fun foldr f = foldri (fn (_, item, result) => f (item, result))
  fun appi f = foldli (fn (i, item, ()) => f (i, item)) ()
  fun app f = appi (fn (_, item) => f item)
  fun modifyi f a = appi (fn (i, item) => update (a, i, f (i, item))) a
  fun modify f = modifyi (fn (_, item) => f item)
  fun find holds a = Option.map (fn (_, item) => item) (findi (fn (_, item) => holds item) a)
  fun exists holds a = isSome (find holds a)
  fun all holds a = not (exists (not o holds) a)
  fun toList a = foldr op :: [] a
  fun toVector a = Vector.tabulate (bound a + 1, fn i => sub (a, i))
  val vector = toVector
  fun collate compare (a, b) = List.collate compare (toList a, toList b)
end

functor DynamicArrayFn (A : MONO_ARRAY) :> MONO_DYNAMIC_ARRAY where type elem = A.elem = struct
  open DynamicArray
  type elem = A.elem
  type array = elem DynamicArray.array
end

functor MonoArrayFn (type elem) : MONO_ARRAY = MonoArray
  (structure Storage = Boxed
   structure Vector = struct
     type elem = elem
     type vector = elem vector
   end)
