(* Read first by Poly/ML alone. Version 5.7.1 gets these wrong for large arguments. *)
structure Word64 = struct
  open Word64
  val fromInt = fromLargeInt o Int.toLarge
  val toInt = Int.fromLarge o toLargeInt
  val toIntX = Int.fromLarge o toLargeIntX
  val ~>> = fn (word, distance) => ~>> (word, Word.min (distance, 0w63))
end;
structure Word = struct open Word val toLarge = Word64.fromLargeInt o toLargeInt end;
structure Word8 = struct open Word8 val toLargeX = Word64.fromLargeInt o toLargeIntX end;
structure Word32 = struct
  open Word32
  val ~>> = fn (word, distance) => ~>> (word, Word.min (distance, 0w31))
end;
