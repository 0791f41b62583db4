use "facts.sml";
use "sequence_facts.sml";
structure Check : ARRAY_SLICE = ArraySlice
structure S = struct
  open ArraySlice Integers
  type slice = int slice
  type array = int array
  type vector = int vector
  type vector_slice = int VectorSlice.slice
end
fun tail v = VectorSlice.slice (v, 1, NONE)
structure Facts =
  ArraySliceFacts (structure S = S val fromList = Array.fromList val tail = tail open Integers);
facts "sequence" Facts.truths; (* expect: sequence ok *)
