use "facts.sml";
use "sequence_facts.sml";
structure Check : VECTOR_SLICE = VectorSlice
structure S = struct open VectorSlice Integers type slice = int slice type vector = int vector end
structure Facts = VectorSliceFacts (structure S = S val fromList = vector open Integers);
facts "sequence" Facts.truths; (* expect: sequence ok *)
