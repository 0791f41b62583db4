(* Checked arithmetic and flooring, at the edges of small integers and of each width. Every operand
   passes through a reference, so that the compiler folds nothing. *)
fun hide x = ! (hd (rev [ref x]))
fun try show f x = show (f (hide x)) handle e => exnName e
fun row show f xs = print (String.concatWith " " (map (try show f) xs) ^ "\n")
val int = fn f => row Int.toString f
val most = 4611686018427387903
val least = ~4611686018427387904

val () = int op + [(1, 2), (1073741823, 1), (most, 0), (most, 1), (least, ~1), (most, least)]
(* expect: 3 1073741824 4611686018427387903 Overflow Overflow ~1 *)
val () = int op - [(~1073741824, 1), (~1, most), (0, least), (least, 1)]
(* expect: ~1073741825 ~4611686018427387904 Overflow Overflow *)
val () = int op * [(32768, 32768), (~2147483648, 2147483648), (~2147483648, ~2147483648), (most, 4)]
(* expect: 1073741824 ~4611686018427387904 Overflow Overflow *)
val () = row Int.toString ~ [~1073741824, most, least]
(* expect: 1073741824 ~4611686018427387903 Overflow *)

val pairs = [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (~6, 3), (1, 0), (~1073741824, ~1), (least, ~1)]
val () = int op div pairs     (* expect: 3 ~4 ~4 3 ~2 Div 1073741824 Overflow *)
val () = int op mod pairs     (* expect: 1 1 ~1 ~1 0 Div 0 0 *)
val () = int Int.quot pairs   (* expect: 3 ~3 ~3 3 ~2 Div 1073741824 Overflow *)
val () = int Int.rem pairs    (* expect: 1 ~1 1 ~1 0 Div 0 0 *)

val numbers = [9, ~9, ~1073741824, ~10000000001, most]
val () = row Int.toString (fn n => n div 8) numbers
(* expect: 1 ~2 ~134217728 ~1250000001 576460752303423487 *)
val () = row Int.toString (fn n => n mod 8) numbers    (* expect: 1 7 0 7 7 *)
val () = row Int.toString (fn n => n div 10) numbers
(* expect: 0 ~1 ~107374183 ~1000000001 461168601842738790 *)
val () = row Int.toString (fn n => n mod 10) numbers   (* expect: 9 1 6 9 3 *)

(* A fused division overflows just when its parts would, and before it finds a zero. *)
val fours = [(100000, ~100000, 1, 7), (most, 2, least, 7), (most, 1, 1, 7), (most, 2, 0, 0),
             (2, 3, 4, 0), (2, 3, 4, ~3)]
val () = row Int.toString (fn (a, b, c, d) => (a * b + c) mod d) fours
(* expect: 4 Overflow Overflow Overflow Div ~2 *)
val () = row Int.toString (fn (a, b, c, d) => (a * b + c) div d) fours
(* expect: ~1428571429 Overflow Overflow Overflow Div ~4 *)
val () = int (fn (a, b) => (a * a + 1 div b) mod 5) [(most, 0), (1, 0)]  (* expect: Overflow Div *)
val () = int (fn (a, b) => (1 div b + a * a) mod 5) [(most, 0)]          (* expect: Div *)

(* An overflow is an effect, even if nothing uses the result. *)
val () = int (fn (a, b) => let val _ = a + b in 0 end) [(1, 1), (most, 1)]  (* expect: 0 Overflow *)
val () = int (fn (a, b) => #1 (a, a * b)) [(most, 2)]                       (* expect: Overflow *)

val () = row Int8.toString Int8.+ [(126, 1), (127, 1), (~128, ~1)]  (* expect: 127 Overflow Overflow *)
val () = row Int16.toString Int16.div [(~32768, ~1), (~32768, 3)]   (* expect: Overflow ~10923 *)
val () = row Int31.toString Int31.- [(~1073741823, 1), (~1073741824, 1)]
(* expect: ~1073741824 Overflow *)
val () = row Int32.toString Int32.* [(65536, ~32768), (65536, 32768)]
(* expect: ~2147483648 Overflow *)
val () = row Int64.toString Int64.- [(~9223372036854775807, 1), (~9223372036854775808, 1)]
(* expect: ~9223372036854775808 Overflow *)
val () = row IntInf.toString IntInf.div [(~340282366920938463463374607431768211456, 3), (~1, IntInf.pow (2, 200))]
(* expect: ~113427455640312821154458202477256070486 ~1 *)
