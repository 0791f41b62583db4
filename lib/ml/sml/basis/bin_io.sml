(* Input and output of bytes. *)

structure BinPrimIO
  :> PRIM_IO
    where type elem = word8
    where type vector = Word8Vector.vector
    where type vector_slice = Word8VectorSlice.slice
    where type array = Word8Array.array
    where type array_slice = Word8ArraySlice.slice
    where type pos = int =
  ReadersAndWriters
    (structure Elements = BinElements
     type pos = int
     val compare = Int.compare)

structure BinIO :> BIN_IO = FileIO (BinDescriptors)
