(* Vectors of any type of element, and their slices. *)

structure Vector : VECTOR_2015 = struct
  structure Operations = VectorOperations (Boxed)
  open Operations
  type 'a vector = 'a vector
end

structure VectorSlice :> VECTOR_SLICE_2018 = struct
  structure Operations = VectorSliceOperations (Boxed)
  open Operations
  type 'a slice = 'a vector * int * int
end

val vector = Vector.fromList
