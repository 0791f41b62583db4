(* What readers, writers and streams need of the vectors and arrays that they carry. A part of one
   is given as the whole, a start and a count. *)

signature STREAM_ELEMENTS = sig
  type elem
  type vector
  type array
  type vector_slice
  type array_slice

  val empty : vector
  val length : vector -> int
  val sub : vector * int -> elem
  val extract : vector * int * int -> vector
  val concat : vector list -> vector
  val array : int -> array
  val update : array * int * elem -> unit
  val copy : vector * array * int -> unit
  val vectorSlice : vector * int * int -> vector_slice
  val arraySlice : array * int * int -> array_slice
  val vectorBase : vector_slice -> vector * int * int
  val arrayBase : array_slice -> array * int * int
  val arrayExtract : array * int * int -> vector
  val endsLine : elem -> bool
end

functor AnyElements
  (structure Vector : MONO_VECTOR
   structure VectorSlice : MONO_VECTOR_SLICE where type vector = Vector.vector
   structure Array : MONO_ARRAY where type vector = Vector.vector where type elem = Vector.elem
   structure ArraySlice : MONO_ARRAY_SLICE
     where type vector = Vector.vector where type array = Array.array
   val someElem : Vector.elem) =
  struct
    type elem = Vector.elem
    type vector = Vector.vector
    type array = Array.array
    type vector_slice = VectorSlice.slice
    type array_slice = ArraySlice.slice

    val empty = Vector.fromList []
    val length = Vector.length
    val sub = Vector.sub
    val concat = Vector.concat
    fun array size = Array.array (size, someElem)
    val update = Array.update
    fun copy (vector, array, at) = Array.copyVec {src = vector, dst = array, di = at}
    fun vectorSlice (vector, start, count) = VectorSlice.slice (vector, start, SOME count)
    fun arraySlice (array, start, count) = ArraySlice.slice (array, start, SOME count)
    val vectorBase = VectorSlice.base
    val arrayBase = ArraySlice.base
    fun extract part = VectorSlice.vector (vectorSlice part)
    fun arrayExtract part = ArraySlice.vector (arraySlice part)
    fun endsLine (_ : elem) = false
  end

(* For characters and bytes, whose slices are the very triples. *)
functor PackedElements
  (type elem type vector type array type vector_slice type array_slice
   val endsLine : elem -> bool) =
  struct
    type elem = elem
    type vector = vector
    type array = array
    type vector_slice = vector_slice
    type array_slice = array_slice

    val length : vector -> int = primitive "Length"
    val sub : vector * int -> elem = primitive "ByteGet"
    val extract : vector * int * int -> vector = primitive "string_extract"
    val concat : vector list -> vector = primitive "implode"
    val update : array * int * elem -> unit = primitive "ByteSet"
    val vectorSlice : vector * int * int -> vector_slice = primitive "identity"
    val arraySlice : array * int * int -> array_slice = primitive "identity"
    val vectorBase : vector_slice -> vector * int * int = primitive "identity"
    val arrayBase : array_slice -> array * int * int = primitive "identity"
    val arrayExtract : array * int * int -> vector = primitive "string_extract"
    val empty = concat []
    fun array size : array = Packed.array (size, 0)
    fun copy (vector, array : array, at) = Packed.copy (vector, 0, length vector, array, at)
    val endsLine = endsLine
  end

structure TextElements = PackedElements
  (type elem = char type vector = string type array = CharArray.array
   type vector_slice = CharVectorSlice.slice type array_slice = CharArraySlice.slice
   fun endsLine character = character = #"\n")

structure BinElements = PackedElements
  (type elem = word8 type vector = Word8Vector.vector type array = Word8Array.array
   type vector_slice = Word8VectorSlice.slice type array_slice = Word8ArraySlice.slice
   fun endsLine _ = false)

structure StreamFailure = struct
  (* A program's own reader or writer may say with Io that it has been closed. *)
  fun because (name, function, IO.Io {cause = IO.ClosedStream, ...}) =
        because (name, function, IO.ClosedStream)
    | because (name, function, cause) =
        raise IO.Io {name = name, function = function, cause = cause}

  fun ifClosed isClosed = if !isClosed then raise IO.ClosedStream else ()

  (* For an operation that a reader or writer may lack. *)
  fun required (SOME operation, _) = operation
    | required (NONE, lack) = raise lack
end
