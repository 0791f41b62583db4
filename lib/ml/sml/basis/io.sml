(* The exceptions of input and output, `print`, and the functors that build the three layers for any
   type of element. *)

structure IO : IO = struct
  exception Io of {name : string, function : string, cause : exn}
  exception BlockingNotSupported
  exception NonblockingNotSupported
  exception RandomAccessNotSupported
  exception ClosedStream
  datatype buffer_mode = NO_BUF | LINE_BUF | BLOCK_BUF
end

val print = StandardOutput.print

functor PrimIO
  (structure Vector : MONO_VECTOR
   structure VectorSlice : MONO_VECTOR_SLICE
   structure Array : MONO_ARRAY
   structure ArraySlice : MONO_ARRAY_SLICE
   sharing type Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
   sharing type Vector.vector = VectorSlice.vector = Array.vector = ArraySlice.vector
   sharing type VectorSlice.slice = ArraySlice.vector_slice
   sharing type Array.array = ArraySlice.array
   val someElem : Vector.elem
   eqtype pos
   val compare : pos * pos -> order) : PRIM_IO =
  ReadersAndWriters
    (structure Elements = AnyElements
       (structure Vector = Vector structure VectorSlice = VectorSlice
        structure Array = Array structure ArraySlice = ArraySlice val someElem = someElem)
     type pos = pos
     val compare = compare)

(* The specification leaves the slices out, but nothing can be given to a writer without them. *)
functor StreamIO
  (structure PrimIO : PRIM_IO
   structure Vector : MONO_VECTOR
   structure VectorSlice : MONO_VECTOR_SLICE
   structure Array : MONO_ARRAY
   structure ArraySlice : MONO_ARRAY_SLICE
   sharing type PrimIO.elem = Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
   sharing type PrimIO.vector = Vector.vector = VectorSlice.vector = Array.vector =
     ArraySlice.vector
   sharing type PrimIO.vector_slice = VectorSlice.slice = ArraySlice.vector_slice
   sharing type PrimIO.array = Array.array = ArraySlice.array
   sharing type PrimIO.array_slice = ArraySlice.slice
   val someElem : PrimIO.elem)
  :> STREAM_IO
    where type elem = PrimIO.elem
    where type vector = PrimIO.vector
    where type reader = PrimIO.reader
    where type writer = PrimIO.writer
    where type pos = PrimIO.pos =
  Streams
    (structure Elements = AnyElements
       (structure Vector = Vector structure VectorSlice = VectorSlice
        structure Array = Array structure ArraySlice = ArraySlice val someElem = someElem)
     structure PrimIO = PrimIO
     val shift = NONE)

functor ImperativeIO
  (structure StreamIO : STREAM_IO
   structure Vector : MONO_VECTOR
   structure Array : MONO_ARRAY
   sharing type StreamIO.elem = Vector.elem = Array.elem
   sharing type StreamIO.vector = Vector.vector = Array.vector) : IMPERATIVE_IO =
  struct
    structure StreamIO = StreamIO
    structure Redirectable = RedirectableStreams
      (structure Streams = StreamIO
       val length = Vector.length
       val sub = Vector.sub
       val nothing = Vector.fromList []
       fun window _ = (nothing, 0)
       fun moveTo (stream, _) = stream
       fun skipBuffered stream =
         if StreamIO.endOfStream stream then stream else skipBuffered (#2 (StreamIO.input stream)))
    open Redirectable
  end
