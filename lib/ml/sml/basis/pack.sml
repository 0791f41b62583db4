(* Words and reals as bytes, in either order. *)
structure PackWord8Big = PackWordFn (val bytesPerElem = 1 val isBigEndian = true)
structure PackWord8Little = PackWordFn (val bytesPerElem = 1 val isBigEndian = false)
structure PackWord16Big = PackWordFn (val bytesPerElem = 2 val isBigEndian = true)
structure PackWord16Little = PackWordFn (val bytesPerElem = 2 val isBigEndian = false)
structure PackWord32Big = PackWordFn (val bytesPerElem = 4 val isBigEndian = true)
structure PackWord32Little = PackWordFn (val bytesPerElem = 4 val isBigEndian = false)
structure PackWord64Big = PackWordFn (val bytesPerElem = 8 val isBigEndian = true)
structure PackWord64Little = PackWordFn (val bytesPerElem = 8 val isBigEndian = false)

structure PackReal32Big =
  PackRealFn (structure Format = Binary32 structure Bits = PackWord32Big)
structure PackReal32Little =
  PackRealFn (structure Format = Binary32 structure Bits = PackWord32Little)
structure PackReal64Big =
  PackRealFn (structure Format = Binary64 structure Bits = PackWord64Big)
structure PackReal64Little =
  PackRealFn (structure Format = Binary64 structure Bits = PackWord64Little)
structure PackRealBig = PackReal64Big
structure PackRealLittle = PackReal64Little
