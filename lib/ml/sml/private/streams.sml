(* The buffered layer, STREAM_IO, for any type of element. *)

signature STREAM_PARTS = sig
  structure Elements : STREAM_ELEMENTS
  structure PrimIO : PRIM_IO
    where type vector = Elements.vector
    where type vector_slice = Elements.vector_slice
    where type array_slice = Elements.array_slice
  (* Moves a position by a number of elements, if that can be worked out. *)
  val shift : (PrimIO.pos * int -> PrimIO.pos) option
end

functor Streams (Parts : STREAM_PARTS) = struct
  type elem = Parts.Elements.elem
  type vector = Parts.Elements.vector
  type reader = Parts.PrimIO.reader
  type writer = Parts.PrimIO.writer
  type pos = Parts.PrimIO.pos

  structure Input = InputStreams (Parts)
  structure Output = OutputStreams (Parts)
  open Input Output
end
