(* Every family exists, and its types fit each other.
   An element goes through all five structures. *)
use "facts.sml";

functor Relay
  (structure V : MONO_VECTOR
   structure A : MONO_ARRAY
   structure VS : MONO_VECTOR_SLICE
   structure AS : MONO_ARRAY_SLICE
   structure A2 : MONO_ARRAY2
   sharing type V.elem = A.elem = VS.elem = AS.elem = A2.elem
   sharing type V.vector = A.vector = VS.vector = AS.vector = A2.vector
   sharing type A.array = AS.array
   sharing type VS.slice = AS.vector_slice) =
struct
  fun relay x =
    let val array = A.array (1, x)
    in
      AS.copyVec {src = VS.full (A2.row (A2.array (1, 1, x), 0)), dst = array, di = 0};
      V.sub (A.vector array, 0)
    end
end

structure R = Relay
  (structure V = BoolVector structure A = BoolArray structure A2 = BoolArray2
   structure VS = BoolVectorSlice structure AS = BoolArraySlice);
facts "Bool" [R.relay true = (true : bool)]; (* expect: Bool ok *)

structure R = Relay
  (structure V = IntVector structure A = IntArray structure A2 = IntArray2
   structure VS = IntVectorSlice structure AS = IntArraySlice);
facts "Int" [R.relay ~5 = (~5 : Int.int)]; (* expect: Int ok *)

structure R = Relay
  (structure V = Int8Vector structure A = Int8Array structure A2 = Int8Array2
   structure VS = Int8VectorSlice structure AS = Int8ArraySlice);
facts "Int8" [R.relay ~5 = (~5 : Int8.int)]; (* expect: Int8 ok *)

structure R = Relay
  (structure V = Int16Vector structure A = Int16Array structure A2 = Int16Array2
   structure VS = Int16VectorSlice structure AS = Int16ArraySlice);
facts "Int16" [R.relay ~5 = (~5 : Int16.int)]; (* expect: Int16 ok *)

structure R = Relay
  (structure V = Int31Vector structure A = Int31Array structure A2 = Int31Array2
   structure VS = Int31VectorSlice structure AS = Int31ArraySlice);
facts "Int31" [R.relay ~5 = (~5 : Int31.int)]; (* expect: Int31 ok *)

structure R = Relay
  (structure V = Int32Vector structure A = Int32Array structure A2 = Int32Array2
   structure VS = Int32VectorSlice structure AS = Int32ArraySlice);
facts "Int32" [R.relay ~5 = (~5 : Int32.int)]; (* expect: Int32 ok *)

structure R = Relay
  (structure V = Int63Vector structure A = Int63Array structure A2 = Int63Array2
   structure VS = Int63VectorSlice structure AS = Int63ArraySlice);
facts "Int63" [R.relay ~5 = (~5 : Int63.int)]; (* expect: Int63 ok *)

structure R = Relay
  (structure V = Int64Vector structure A = Int64Array structure A2 = Int64Array2
   structure VS = Int64VectorSlice structure AS = Int64ArraySlice);
facts "Int64" [R.relay ~5 = (~5 : Int64.int)]; (* expect: Int64 ok *)

structure R = Relay
  (structure V = IntInfVector structure A = IntInfArray structure A2 = IntInfArray2
   structure VS = IntInfVectorSlice structure AS = IntInfArraySlice);
facts "IntInf" [R.relay ~5 = (~5 : IntInf.int)]; (* expect: IntInf ok *)

structure R = Relay
  (structure V = LargeIntVector structure A = LargeIntArray structure A2 = LargeIntArray2
   structure VS = LargeIntVectorSlice structure AS = LargeIntArraySlice);
facts "LargeInt" [R.relay ~5 = (~5 : LargeInt.int)]; (* expect: LargeInt ok *)

structure R = Relay
  (structure V = WordVector structure A = WordArray structure A2 = WordArray2
   structure VS = WordVectorSlice structure AS = WordArraySlice);
facts "Word" [R.relay 0w5 = (0w5 : Word.word)]; (* expect: Word ok *)

structure R = Relay
  (structure V = Word8Vector structure A = Word8Array structure A2 = Word8Array2
   structure VS = Word8VectorSlice structure AS = Word8ArraySlice);
facts "Word8" [R.relay 0w5 = (0w5 : Word8.word)]; (* expect: Word8 ok *)

structure R = Relay
  (structure V = Word16Vector structure A = Word16Array structure A2 = Word16Array2
   structure VS = Word16VectorSlice structure AS = Word16ArraySlice);
facts "Word16" [R.relay 0w5 = (0w5 : Word16.word)]; (* expect: Word16 ok *)

structure R = Relay
  (structure V = Word31Vector structure A = Word31Array structure A2 = Word31Array2
   structure VS = Word31VectorSlice structure AS = Word31ArraySlice);
facts "Word31" [R.relay 0w5 = (0w5 : Word31.word)]; (* expect: Word31 ok *)

structure R = Relay
  (structure V = Word32Vector structure A = Word32Array structure A2 = Word32Array2
   structure VS = Word32VectorSlice structure AS = Word32ArraySlice);
facts "Word32" [R.relay 0w5 = (0w5 : Word32.word)]; (* expect: Word32 ok *)

structure R = Relay
  (structure V = Word63Vector structure A = Word63Array structure A2 = Word63Array2
   structure VS = Word63VectorSlice structure AS = Word63ArraySlice);
facts "Word63" [R.relay 0w5 = (0w5 : Word63.word)]; (* expect: Word63 ok *)

structure R = Relay
  (structure V = Word64Vector structure A = Word64Array structure A2 = Word64Array2
   structure VS = Word64VectorSlice structure AS = Word64ArraySlice);
facts "Word64" [R.relay 0w5 = (0w5 : Word64.word)]; (* expect: Word64 ok *)

structure R = Relay
  (structure V = LargeWordVector structure A = LargeWordArray structure A2 = LargeWordArray2
   structure VS = LargeWordVectorSlice structure AS = LargeWordArraySlice);
facts "LargeWord" [R.relay 0w5 = (0w5 : LargeWord.word)]; (* expect: LargeWord ok *)

structure R = Relay
  (structure V = RealVector structure A = RealArray structure A2 = RealArray2
   structure VS = RealVectorSlice structure AS = RealArraySlice);
facts "Real" [Real.== (R.relay 0.5, 0.5)]; (* expect: Real ok *)

structure R = Relay
  (structure V = Real32Vector structure A = Real32Array structure A2 = Real32Array2
   structure VS = Real32VectorSlice structure AS = Real32ArraySlice);
facts "Real32" [Real32.== (R.relay 0.5, 0.5)]; (* expect: Real32 ok *)

structure R = Relay
  (structure V = Real64Vector structure A = Real64Array structure A2 = Real64Array2
   structure VS = Real64VectorSlice structure AS = Real64ArraySlice);
facts "Real64" [Real64.== (R.relay 0.5, 0.5)]; (* expect: Real64 ok *)

structure R = Relay
  (structure V = LargeRealVector structure A = LargeRealArray structure A2 = LargeRealArray2
   structure VS = LargeRealVectorSlice structure AS = LargeRealArraySlice);
facts "LargeReal" [LargeReal.== (R.relay 0.5, 0.5)]; (* expect: LargeReal ok *)
