(* Vectors, arrays, slices and two-dimensional arrays of one type of element. *)

signature VECTOR_TYPES = sig
  type elem
  type vector
end

functor MonoVector (structure Storage : STORAGE type elem) : MONO_VECTOR_2015 = struct
  structure Operations = VectorOperations (Storage)
  open Operations
  type elem = elem
  type vector = elem Storage.vector
end

(* MONO_VECTOR does not promise equality, but other systems give it, and programs rely on it. *)
functor EqualityVector (structure Storage : STORAGE eqtype elem) : MONO_VECTOR_2015 =
  struct
    structure Vector = MonoVector (structure Storage = Storage type elem = elem)
    open Vector
    type comparable = vector
  end :> sig
    include MONO_VECTOR_2015 where type elem = elem
    eqtype comparable
    sharing type vector = comparable
  end

functor MonoArray (structure Storage : STORAGE structure Vector : VECTOR_TYPES)
  :> MONO_ARRAY_2015 where type elem = Vector.elem where type vector = Vector.vector =
  struct
    structure Operations = ArrayOperations (Storage)
    open Operations Vector
    type array = elem Storage.array
  end

functor MonoVectorSlice (structure Storage : STORAGE structure Vector : VECTOR_TYPES)
  :> MONO_VECTOR_SLICE_2018 where type elem = Vector.elem where type vector = Vector.vector =
  struct
    structure Operations = VectorSliceOperations (Storage)
    open Operations Vector
    type slice = vector * int * int
  end

functor MonoArraySlice
  (structure Storage : STORAGE
   structure Array : sig include VECTOR_TYPES type array end
   type vector_slice)
  :> MONO_ARRAY_SLICE_2018
    where type elem = Array.elem
    where type vector = Array.vector
    where type array = Array.array
    where type vector_slice = vector_slice =
  struct
    structure Operations = ArraySliceOperations (Storage)
    open Operations Array
    type slice = array * int * int
    type vector_slice = vector_slice
  end

functor MonoArray2 (structure Storage : STORAGE structure Vector : VECTOR_TYPES)
  :> MONO_ARRAY2 where type elem = Vector.elem where type vector = Vector.vector =
  struct
    structure Operations = GridOperations (Storage)
    open Operations Vector
    datatype traversal = datatype Array2.traversal
    type array = elem array2
    type region = {base : array, row : int, col : int, nrows : int option, ncols : int option}
  end
