(* The operations of slices, over either kind of storage. A slice is a sequence, a start and a
   count. *)

functor SliceOperations (Storage : STORAGE) = struct
  (* These also convert slices whose type is abstract. *)
  val base : 'slice -> 's * int * int = primitive "identity"
  val fromBase : 's * int * int -> 'slice = primitive "identity"

  fun length slice = #3 (base slice)
  fun item (slice, i) =
    let val (sequence, start, _) = base slice
    in Storage.sub (sequence, start + i) end

  structure Loops = Traversals (val length = length val item = item)
  open Loops

  fun isEmpty slice = length slice = 0
  fun sub (slice, i) = if i < 0 orelse i >= length slice then raise Subscript else item (slice, i)
  fun full sequence = fromBase (sequence, 0, Storage.length sequence)

  fun slice (sequence, start, count) =
    fromBase (sequence, start, Bounds.partSize (Storage.length sequence, start, count))

  fun subslice (slice, offset, wanted) =
    let
      val (sequence, start, count) = base slice
      val size = Bounds.partSize (count, offset, wanted)
    in fromBase (sequence, start + offset, size) end

  fun vector slice =
    let val (sequence, start, count) = base slice
    in Storage.extractVector (sequence, start, count) end

  fun getItem slice =
    case base slice of
      (_, _, 0) => NONE
    | (sequence, start, count) =>
        SOME (Storage.sub (sequence, start), fromBase (sequence, start + 1, count - 1))

  fun splitAt (slice, i) = (subslice (slice, 0, SOME i), subslice (slice, i, NONE))

  (* A negative count is refused before the slice is given. *)
  fun triml count =
    if count < 0 then raise Subscript
    else fn slice => subslice (slice, if count < length slice then count else length slice, NONE)

  fun trimr count =
    if count < 0 then raise Subscript
    else
      fn slice =>
        subslice (slice, 0, SOME (if count < length slice then length slice - count else 0))

  fun getVec (slice, count) =
    if count > length slice then NONE
    else
      let val (front, rest) = splitAt (slice, count)
      in SOME (vector front, rest) end
end

functor VectorSliceOperations (Storage : STORAGE) = struct
  structure Build = Builders (Storage)
  structure Slices = SliceOperations (Storage)
  open Slices

  fun concat slices = Storage.freeze (Build.concat base slices)
  fun mapi f slice = Storage.freeze (Build.tabulate (length slice, fn i => f (i, item (slice, i))))
  fun map f slice = Storage.freeze (Build.tabulate (length slice, fn i => f (item (slice, i))))
end

functor ArraySliceOperations (Storage : STORAGE) = struct
  structure Slices = SliceOperations (Storage)
  open Slices

  fun store (slice, i, x) =
    let val (array, start, _) = base slice
    in Storage.update (array, start + i, x) end

  fun update (slice, i, x) =
    if i < 0 orelse i >= length slice then raise Subscript else store (slice, i, x)

  fun copy {src, dst, di} =
    let val (sequence, start, count) = base src
    in Storage.copy (sequence, start, count, dst, di) end

  val copyVec = copy
  fun modifyi f slice = appi (fn (i, x) => store (slice, i, f (i, x))) slice
  fun modify f slice = appi (fn (i, x) => store (slice, i, f x)) slice
end
