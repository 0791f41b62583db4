(* The words. *)
structure Word = Word63 (* or with --word32, Word32 *)
structure Word8 = WordFn (Word8Operators)
structure Word16 = WordFn (Word16Operators)
structure Word31 = WordFn (Word31Operators)
structure Word32 = WordFn (Word32Operators)
structure Word63 = WordFn (WordOperators)
structure Word64 = WordFn (Word64Operators)
structure LargeWord = Word64
structure SysWord = Word
