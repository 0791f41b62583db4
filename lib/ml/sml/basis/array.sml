(* Arrays of any type of element, their slices, and arrays of two dimensions. *)

structure Array : ARRAY_2015 = struct
  structure Operations = ArrayOperations (Boxed)
  open Operations
  type 'a array = 'a array
  type 'a vector = 'a vector
end

structure ArraySlice :> ARRAY_SLICE_2018 = struct
  structure Operations = ArraySliceOperations (Boxed)
  open Operations
  type 'a slice = 'a array * int * int
end

structure Array2 : ARRAY2 = struct
  structure Operations = GridOperations (Boxed)
  open Operations
  datatype traversal = RowMajor | ColMajor
  type 'a array = 'a array2
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
end
