(* Indexing from 0, and which sequences are compared by their contents. *)
fun hide x = ! (hd (rev [ref x]))
fun say words = print (String.concatWith " " words ^ "\n")
fun each f = say (map (fn i => f (hide i) handle Subscript => "-") [0, 2, 3, ~1, 4294967296])

val array = Array.fromList ["a", "b", "c"]
val bytes = CharArray.fromList [#"x", #"y", #"z"]
val () = each (fn i => Array.sub (array, i))                              (* expect: a c - - - *)
val () = each (fn i => Vector.sub (Array.vector array, i))                (* expect: a c - - - *)
val () = each (fn i => str (String.sub ("pqr", i)))                       (* expect: p r - - - *)
val () = each (fn i => (Array.update (array, i, Int.toString i); "+"))    (* expect: + + - - - *)
val () = each (fn i => (CharArray.update (bytes, i, #"\255"); "+"))       (* expect: + + - - - *)
val () = say (Array.foldr op :: [String.toString (CharArray.vector bytes)] array)
(* expect: 0 b 2 \255y\255 *)

(* A byte is read again after a store, even through another name and in an array that is known. *)
val counts = Word8Array.array (1, 0w250)
fun bump (alias, 0, total) = total
  | bump (alias, n, total) =
      let val old = Word8Array.sub (counts, 0)
      in Word8Array.update (alias, 0, old + 0w1);
         bump (alias, n - 1, total + Word8.toInt (Word8Array.sub (counts, 0)))
      end
val () = say [Int.toString (bump (hide counts, 10, 0))]                   (* expect: 1275 *)

fun same (a, b) = Bool.toString (hide a = hide b)
fun twice make = same (make (), make ())
val () = say [twice (fn () => Vector.tabulate (300, fn i => [i])), twice (fn () => vector [array]),
              same (vector [1, 2], vector [1, 3]), same (vector [1], vector [1, 0]),
              twice (fn () => vector ([] : int list))]
(* expect: true true false false true *)
val () = say [same (array, array), twice (fn () => Array.array (0, 0)), same (bytes, bytes),
              twice (fn () => CharArray.array (1, #"a")), twice (fn () => [CharArray.array (9, #"a")]),
              same (CharArray.vector (CharArray.array (1, #"a")), "a")]
(* expect: true false true false false true *)
