use "facts.sml";
use "draws.sml";
structure D = DynamicArray
structure M = DynamicArrayFn (CharArray)
val a = D.array (0, 7)
val m = M.fromList ([#"a"], #"-");
facts "dynamic" (* expect: dynamic ok *)
  [D.bound a = ~1, D.sub (a, huge) = 7, (D.update (a, 3, 1); D.toList a = [7, 7, 7, 1]),
   raises Subscript (fn () => D.sub (a, ~1)), raises Subscript (fn () => D.update (a, ~1, 0)),
   raises Size (fn () => D.update (a, huge, 0)), raises Size (fn () => D.array (~1, 0)),
   D.toList (D.subArray (a, 2, 4)) = [7, 1, 7], raises Size (fn () => D.subArray (a, 3, 1)),
   (D.modifyi op + a; D.toVector a = Vector.fromList [7, 8, 9, 4]),
   D.findi (even o #2) a = SOME (1, 8),
   D.foldl op :: [] a = [4, 9, 8, 7], not (D.all even a), (D.truncate (a, 2); D.bound a = 1),
   (D.update (a, 3, 0); D.toList a = [7, 8, 7, 0]),
   D.collate Int.compare (D.fromVector (Vector.fromList [7, 8], 0), a) = LESS,
   (M.update (m, 2, #"c"); implode (M.toList m) = "a-c")];

(* The model of a bit array is the list of its set bits. *)
structure B = BitArray
val (xs, ys) = (draws (9, 19), draws (9, 13))
val (x, y) = (B.bits (19, xs), B.bits (13, ys))
fun is (bits, count, f) =
  B.length bits = count
  andalso B.getBits bits = List.filter (fn i => f (holds xs i, holds ys i)) (upTo count)
fun updated f = let val copy = B.extend0 (y, 0) in f copy; copy end;
facts "bits" (* expect: bits ok *)
  [is (x, 19, #1), is (B.andb (x, y, 30), 30, fn (p, q) => p andalso q),
   is (B.orb (x, y, 11), 11, fn (p, q) => p orelse q), is (B.xorb (x, y, 19), 19, op <>),
   is (B.notb y, 13, not o #2), is (updated B.complement, 13, not o #2),
   is (updated (fn c => B.union c x), 13, fn (p, q) => p orelse q),
   is (updated (fn c => B.intersection c x), 13, fn (p, q) => p andalso q),
   is (B.<< (y, 0w4), 17, #2), is (B.>> (x, 0w10), 9, #1), B.length (B.rshift (x, 99)) = 0,
   B.eqBits (y, B.extend0 (y, 40)), not (B.equal (y, B.extend0 (y, 40))),
   B.isZero (B.notb (B.array (3, true))), B.getBits (B.extend1 (B.fromList [false], 3)) = [1, 2],
   B.toString (B.bits (7, [0, 6])) = "82",
   Option.map B.getBits (B.fromString "8a") = SOME [0, 4, 6],
   not (isSome (B.fromString "8g")), raises Subscript (fn () => B.setBit (y, 13)),
   raises Size (fn () => B.array (~1, true)),
   B.getBits (updated (fn c => B.copy {src = B.bits (13, [5]), dst = c, di = 0})) = [5]];
