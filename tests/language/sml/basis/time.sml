structure Check : TIME = Time
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
(* What a scanner reads, and then what it leaves. *)
fun scanned (scan, toString) text =
  case scan Substring.getc (Substring.full text) of
    SOME (value, rest) => toString value ^ "|" ^ Substring.string rest
  | NONE => "NONE"
val nanoseconds = LargeInt.toString o Time.toNanoseconds
val time = Time.fromNanoseconds ~2019999999

val () = show (map (fn f => LargeInt.toString (f time))
                 [Time.toSeconds, Time.toMilliseconds, Time.toMicroseconds, Time.toNanoseconds])
(* expect: ~2 ~2019 ~2019999 ~2019999999 *)
val () = show (map nanoseconds [Time.zeroTime, Time.fromSeconds 2, Time.fromMilliseconds ~2,
                                Time.+ (time, Time.fromMicroseconds 2), Time.- (time, time)])
(* expect: 0 2000000000 ~2000000 ~2019997999 0 *)
val () = show (map (try (nanoseconds o Time.fromReal)) [2.01, ~1E~9, 1E15, Real.posInf, 0.0 / 0.0])
(* expect: 2010000000 ~1 1000000000000000000000000 Time Time *)
val () = show (map (Real.toString o Time.toReal) [time, Time.zeroTime, Time.fromReal 1E305])
(* expect: ~2.019999999 0.0 1E305 *)
val () = show (map Bool.toString
                 [Time.< (time, Time.zeroTime), Time.<= (time, time), Time.> (time, time),
                  Time.>= (time, Time.zeroTime), Time.compare (Time.zeroTime, time) = GREATER,
                  Time.> (Time.now (), Time.fromSeconds 1000000000)])
(* expect: true true false false true true *)

val () = show (map (try (fn places => Time.fmt places time)) [0, 2, 9, 11, ~1])
(* expect: ~2 ~2.02 ~2.019999999 ~2.01999999900 Size *)
val () = show [Time.toString (Time.fromReal 1.8), Time.fmt 0 (Time.fromReal 1.8),
               Time.fmt 0 Time.zeroTime, Time.toString (Time.fromMicroseconds 999)]
(* expect: 1.800 2 0 0.001 *)
val () = show (map (scanned (Time.scan, nanoseconds))
                 [" 10", "+.5s", "-0.25", "~1.", "1e3", "0.0000000016", "0.00000000001", ".",
                   "inf"])
(* expect: 10000000000| 500000000|s ~250000000| ~1000000000|. 1000000000|e3 2| 0| NONE NONE *)
val () = show [Time.toString (valOf (Time.fromString "0"))] (* expect: 0.000 *)
