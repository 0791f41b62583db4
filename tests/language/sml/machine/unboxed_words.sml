(* A hot loop on words makes no bignum and calls no primitive, at any width. *)
(* stats: gc.allocated_bytes < 500000 *)
(* stats: jit.primitive_calls < 1000 *)
(* skip: gc-stress *)
fun rotate (w, k) = Word32.orb (Word32.<< (w, k), Word32.>> (w, 0w32 - k))

fun mix (0, s, h, w, count) = (s, h, w, count)
  | mix (n, s : Word64.word, h : Word32.word, w : word, count) =
      let
        val s = s * 0w6364136223846793005 + 0w1442695040888963407
        val s = Word64.xorb (s, Word64.>> (s, Word.fromInt (n mod 32 + 1)))
        val h = rotate (h * 0w16777619 + Word32.fromLarge s, 0w13)
        val w = Word.<< (w, 0w5) + w + Word.fromLarge (s mod 0w1000)
      in
        mix (n - 1, s, h, w, if s > 0wxC000000000000000 then count + 1 else count)
      end

val (s, h, w, count) = mix (50000, 0w1, 0w1, 0w1, 0)
val () = print (String.concatWith " "
  [Word64.toString s, Word32.toString h, Word.toString w, Int.toString count] ^ "\n")
(* expect: AAB050C6B786E23 C30388D3 35BE26E9C10E319B 12500 *)
