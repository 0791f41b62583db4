(* One family for each functor and kind of storage. *)
use "facts.sml";
use "sequence_facts.sml";

functor Family
  (structure V : MONO_VECTOR
   structure A : MONO_ARRAY where type elem = V.elem where type vector = V.vector
   structure VS : MONO_VECTOR_SLICE where type elem = V.elem where type vector = V.vector
   structure AS : MONO_ARRAY_SLICE where type elem = V.elem where type vector = V.vector
     where type array = A.array where type vector_slice = VS.slice
   structure A2 : MONO_ARRAY2 where type elem = V.elem where type vector = V.vector
   val toElem : int -> V.elem
   val toInt : V.elem -> int) =
struct
  structure E = struct type elem = V.elem val toElem = toElem val toInt = toInt end
  structure F1 = VectorFacts (structure V = V open E)
  structure F2 = ArrayFacts (structure A = A open E)
  structure F3 = VectorSliceFacts (structure S = VS val fromList = V.fromList open E)
  structure F4 = ArraySliceFacts
    (structure S = AS val fromList = A.fromList fun tail v = VS.slice (v, 1, NONE) open E)
  structure F5 = Array2Facts (structure A = A2 fun toList v = V.foldr op :: [] v open E)
  val truths = List.concat [F1.truths, F2.truths, F3.truths, F4.truths, F5.truths]
end;

structure Chars = Family
  (structure V = CharVector structure A = CharArray structure VS = CharVectorSlice
   structure AS = CharArraySlice structure A2 = CharArray2 val toElem = chr val toInt = ord);
facts "Char" Chars.truths; (* expect: Char ok *)

structure Bytes = Family
  (structure V = Word8Vector structure A = Word8Array structure VS = Word8VectorSlice
   structure AS = Word8ArraySlice structure A2 = Word8Array2
   val toElem = Word8.fromInt val toInt = Word8.toInt);
facts "Word8" Bytes.truths; (* expect: Word8 ok *)

structure Reals = Family
  (structure V = RealVector structure A = RealArray structure VS = RealVectorSlice
   structure AS = RealArraySlice structure A2 = RealArray2 val toElem = real val toInt = round);
facts "Real" Reals.truths; (* expect: Real ok *)
