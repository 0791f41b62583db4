(* The vectors, arrays, slices and two-dimensional arrays of each basic type. *)

structure CharVector = MonoVector (structure Storage = Packed type elem = char)
structure CharArray = MonoArray (structure Storage = Packed structure Vector = CharVector)
structure CharArray2 = MonoArray2 (structure Storage = Packed structure Vector = CharVector)
structure CharVectorSlice : MONO_VECTOR_SLICE_2018 = struct
  structure Operations = VectorSliceOperations (Packed)
  open Operations
  type elem = char
  type vector = string
  type slice = Substring.substring
end
structure CharArraySlice = MonoArraySlice
  (structure Storage = Packed structure Array = CharArray
   type vector_slice = CharVectorSlice.slice)

structure Word8Vector = EqualityVector (structure Storage = Packed type elem = Word8.word)
structure Word8Array = MonoArray (structure Storage = Packed structure Vector = Word8Vector)
structure Word8Array2 = MonoArray2 (structure Storage = Packed structure Vector = Word8Vector)
structure Word8VectorSlice =
  MonoVectorSlice (structure Storage = Packed structure Vector = Word8Vector)
structure Word8ArraySlice = MonoArraySlice
  (structure Storage = Packed structure Array = Word8Array
   type vector_slice = Word8VectorSlice.slice)

structure BoolVector = EqualityVector (structure Storage = Boxed type elem = bool)
structure BoolArray = MonoArray (structure Storage = Boxed structure Vector = BoolVector)
structure BoolArray2 = MonoArray2 (structure Storage = Boxed structure Vector = BoolVector)
structure BoolVectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = BoolVector)
structure BoolArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = BoolArray
   type vector_slice = BoolVectorSlice.slice)

structure IntVector = EqualityVector (structure Storage = Boxed type elem = int)
structure IntArray = MonoArray (structure Storage = Boxed structure Vector = IntVector)
structure IntArray2 = MonoArray2 (structure Storage = Boxed structure Vector = IntVector)
structure IntVectorSlice = MonoVectorSlice (structure Storage = Boxed structure Vector = IntVector)
structure IntArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = IntArray
   type vector_slice = IntVectorSlice.slice)

structure Int8Vector = EqualityVector (structure Storage = Boxed type elem = Int8.int)
structure Int8Array = MonoArray (structure Storage = Boxed structure Vector = Int8Vector)
structure Int8Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Int8Vector)
structure Int8VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Int8Vector)
structure Int8ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Int8Array
   type vector_slice = Int8VectorSlice.slice)

structure Int16Vector = EqualityVector (structure Storage = Boxed type elem = Int16.int)
structure Int16Array = MonoArray (structure Storage = Boxed structure Vector = Int16Vector)
structure Int16Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Int16Vector)
structure Int16VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Int16Vector)
structure Int16ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Int16Array
   type vector_slice = Int16VectorSlice.slice)

structure Int31Vector = EqualityVector (structure Storage = Boxed type elem = Int31.int)
structure Int31Array = MonoArray (structure Storage = Boxed structure Vector = Int31Vector)
structure Int31Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Int31Vector)
structure Int31VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Int31Vector)
structure Int31ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Int31Array
   type vector_slice = Int31VectorSlice.slice)

structure Int32Vector = EqualityVector (structure Storage = Boxed type elem = Int32.int)
structure Int32Array = MonoArray (structure Storage = Boxed structure Vector = Int32Vector)
structure Int32Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Int32Vector)
structure Int32VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Int32Vector)
structure Int32ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Int32Array
   type vector_slice = Int32VectorSlice.slice)

structure Int64Vector = EqualityVector (structure Storage = Boxed type elem = Int64.int)
structure Int64Array = MonoArray (structure Storage = Boxed structure Vector = Int64Vector)
structure Int64Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Int64Vector)
structure Int64VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Int64Vector)
structure Int64ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Int64Array
   type vector_slice = Int64VectorSlice.slice)

structure IntInfVector = EqualityVector (structure Storage = Boxed type elem = IntInf.int)
structure IntInfArray = MonoArray (structure Storage = Boxed structure Vector = IntInfVector)
structure IntInfArray2 = MonoArray2 (structure Storage = Boxed structure Vector = IntInfVector)
structure IntInfVectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = IntInfVector)
structure IntInfArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = IntInfArray
   type vector_slice = IntInfVectorSlice.slice)

structure WordVector = EqualityVector (structure Storage = Boxed type elem = word)
structure WordArray = MonoArray (structure Storage = Boxed structure Vector = WordVector)
structure WordArray2 = MonoArray2 (structure Storage = Boxed structure Vector = WordVector)
structure WordVectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = WordVector)
structure WordArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = WordArray
   type vector_slice = WordVectorSlice.slice)

structure Word16Vector = EqualityVector (structure Storage = Boxed type elem = Word16.word)
structure Word16Array = MonoArray (structure Storage = Boxed structure Vector = Word16Vector)
structure Word16Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Word16Vector)
structure Word16VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Word16Vector)
structure Word16ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Word16Array
   type vector_slice = Word16VectorSlice.slice)

structure Word31Vector = EqualityVector (structure Storage = Boxed type elem = Word31.word)
structure Word31Array = MonoArray (structure Storage = Boxed structure Vector = Word31Vector)
structure Word31Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Word31Vector)
structure Word31VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Word31Vector)
structure Word31ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Word31Array
   type vector_slice = Word31VectorSlice.slice)

structure Word32Vector = EqualityVector (structure Storage = Boxed type elem = Word32.word)
structure Word32Array = MonoArray (structure Storage = Boxed structure Vector = Word32Vector)
structure Word32Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Word32Vector)
structure Word32VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Word32Vector)
structure Word32ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Word32Array
   type vector_slice = Word32VectorSlice.slice)

structure Word64Vector = EqualityVector (structure Storage = Boxed type elem = Word64.word)
structure Word64Array = MonoArray (structure Storage = Boxed structure Vector = Word64Vector)
structure Word64Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Word64Vector)
structure Word64VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Word64Vector)
structure Word64ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Word64Array
   type vector_slice = Word64VectorSlice.slice)

structure RealVector :> MONO_VECTOR_2015 where type elem = real =
  MonoVector (structure Storage = Boxed type elem = real)
structure RealArray = MonoArray (structure Storage = Boxed structure Vector = RealVector)
structure RealArray2 = MonoArray2 (structure Storage = Boxed structure Vector = RealVector)
structure RealVectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = RealVector)
structure RealArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = RealArray
   type vector_slice = RealVectorSlice.slice)

structure Real32Vector :> MONO_VECTOR_2015 where type elem = Real32.real =
  MonoVector (structure Storage = Boxed type elem = Real32.real)
structure Real32Array = MonoArray (structure Storage = Boxed structure Vector = Real32Vector)
structure Real32Array2 = MonoArray2 (structure Storage = Boxed structure Vector = Real32Vector)
structure Real32VectorSlice =
  MonoVectorSlice (structure Storage = Boxed structure Vector = Real32Vector)
structure Real32ArraySlice = MonoArraySlice
  (structure Storage = Boxed structure Array = Real32Array
   type vector_slice = Real32VectorSlice.slice)

structure Int63Vector = IntVector
structure Int63Array = IntArray
structure Int63Array2 = IntArray2
structure Int63VectorSlice = IntVectorSlice
structure Int63ArraySlice = IntArraySlice

structure LargeIntVector = IntInfVector
structure LargeIntArray = IntInfArray
structure LargeIntArray2 = IntInfArray2
structure LargeIntVectorSlice = IntInfVectorSlice
structure LargeIntArraySlice = IntInfArraySlice

structure Word63Vector = WordVector
structure Word63Array = WordArray
structure Word63Array2 = WordArray2
structure Word63VectorSlice = WordVectorSlice
structure Word63ArraySlice = WordArraySlice

structure LargeWordVector = Word64Vector
structure LargeWordArray = Word64Array
structure LargeWordArray2 = Word64Array2
structure LargeWordVectorSlice = Word64VectorSlice
structure LargeWordArraySlice = Word64ArraySlice

structure Real64Vector = RealVector
structure Real64Array = RealArray
structure Real64Array2 = RealArray2
structure Real64VectorSlice = RealVectorSlice
structure Real64ArraySlice = RealArraySlice

structure LargeRealVector = RealVector
structure LargeRealArray = RealArray
structure LargeRealArray2 = RealArray2
structure LargeRealVectorSlice = RealVectorSlice
structure LargeRealArraySlice = RealArraySlice
