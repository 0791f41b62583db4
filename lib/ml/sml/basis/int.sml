(* The integers of fixed sizes. *)
structure Int = IntegerFn (IntOperators)
structure Int8 = IntegerFn (Int8Operators)
structure Int16 = IntegerFn (Int16Operators)
structure Int31 = IntegerFn (Int31Operators)
structure Int32 = IntegerFn (Int32Operators)
structure Int63 = Int
structure Int64 = IntegerFn (Int64Operators)
structure FixedInt = Int64
structure Position = Int
