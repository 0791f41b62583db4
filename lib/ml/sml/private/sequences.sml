(* The operations of vectors and arrays, over either kind of storage. *)

(* Ways to make a new array, which the caller may freeze. *)
functor Builders (Storage : STORAGE) = struct
  fun tabulate (count, f) =
    if count < 0 orelse count > Storage.maxLen then raise Size
    else if count = 0 then Storage.arrayFromList []
    else
      let
        val array = Storage.array (count, f 0)
        fun fill i = if i < count then (Storage.update (array, i, f i); fill (i + 1)) else array
      in fill 1 end

  (* `part` gives the sequence, start and count that an item of the list stands for. *)
  fun concat _ [] = Storage.arrayFromList []
    | concat part (items as first :: rest) =
        case part first of
          (_, _, 0) => concat part rest
        | (sequence, start, _) =>
            let
              val total = foldl (fn (item, sum) => sum + #3 (part item)) 0 items
              val array = Storage.array (total, Storage.sub (sequence, start))
              fun add (item, at) =
                let val (sequence, start, count) = part item
                in Storage.copy (sequence, start, count, array, at); at + count end
            in foldl add 0 items; array end
end

functor VectorOperations (Storage : STORAGE) = struct
  structure Build = Builders (Storage)
  structure Loops = Traversals (val length = Storage.length val item = Storage.sub)
  open Loops

  val maxLen = Storage.maxLen
  val length = Storage.length
  val sub = Storage.sub
  val fromList = Storage.vectorFromList

  fun tabulate (count, f) = Storage.freeze (Build.tabulate (count, f))
  fun mapi f vector = tabulate (length vector, fn i => f (i, sub (vector, i)))
  fun map f vector = tabulate (length vector, fn i => f (sub (vector, i)))
  fun concat vectors = Storage.freeze (Build.concat (fn v => (v, 0, length v)) vectors)
  fun append (vector, x) = concat [vector, fromList [x]]
  fun prepend (x, vector) = concat [fromList [x], vector]

  fun update (vector, i, x) =
    let val array = Storage.extractArray (vector, 0, length vector)
    in Storage.update (array, i, x); Storage.freeze array end
end

functor ArrayOperations (Storage : STORAGE) = struct
  structure Build = Builders (Storage)
  structure Loops = Traversals (val length = Storage.length val item = Storage.sub)
  open Loops

  val maxLen = Storage.maxLen
  val length = Storage.length
  val sub = Storage.sub
  val update = Storage.update
  val array = Storage.array
  val fromList = Storage.arrayFromList
  val tabulate = Build.tabulate

  fun vector array = Storage.extractVector (array, 0, length array)
  val toVector = vector
  fun fromVector vector = Storage.extractArray (vector, 0, length vector)
  fun copy {src, dst, di} = Storage.copy (src, 0, length src, dst, di)
  val copyVec = copy
  fun modifyi f array = appi (fn (i, x) => update (array, i, f (i, x))) array
  fun modify f array = appi (fn (i, x) => update (array, i, f x)) array
end
