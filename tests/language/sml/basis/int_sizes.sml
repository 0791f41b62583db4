fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure

functor Try (I : INTEGER) = struct
  val least = valOf I.minInt
  val most = valOf I.maxInt
  val one = I.fromInt 1
  val () = show [Int.toString (valOf I.precision), I.toString least, I.fmt StringCvt.HEX most]
  val () =
    show (map (try (fn f => I.toString (f ())))
      [fn () => I.+ (most, one), fn () => I.- (least, one), fn () => I.* (most, most),
       fn () => I.quot (least, I.~ one), fn () => I.abs least, fn () => I.+ (least, most),
       fn () => I.fromLarge (I.toLarge most + 1),
       fn () => valOf (I.fromString (LargeInt.toString (I.toLarge least - 1)))])
end

structure A = Try (Int8) (* expect: 8 ~128 7F *)
(* expect: Overflow Overflow Overflow Overflow Overflow ~1 Overflow Overflow *)
structure A = Try (Int16) (* expect: 16 ~32768 7FFF *)
(* expect: Overflow Overflow Overflow Overflow Overflow ~1 Overflow Overflow *)
structure A = Try (Int31) (* expect: 31 ~1073741824 3FFFFFFF *)
(* expect: Overflow Overflow Overflow Overflow Overflow ~1 Overflow Overflow *)
structure A = Try (Int32) (* expect: 32 ~2147483648 7FFFFFFF *)
(* expect: Overflow Overflow Overflow Overflow Overflow ~1 Overflow Overflow *)
structure A = Try (Int64) (* expect: 64 ~9223372036854775808 7FFFFFFFFFFFFFFF *)
(* expect: Overflow Overflow Overflow Overflow Overflow ~1 Overflow Overflow *)

val () = show [try (Int.toString o Int64.toInt) (valOf Int64.maxInt)] (* expect: Overflow *)
val () =
  show [FixedInt.toString (1 : Int64.int), Position.toString (2 : int), Int63.toString (3 : int)]
(* expect: 1 2 3 *)
