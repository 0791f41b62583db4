structure Check : DATE = Date
fun show items = print (String.concatWith " " items ^ "\n")
fun try f x = f x handle failure => exnName failure
(* What a scanner reads, and then what it leaves. *)
fun scanned (scan, toString) text =
  case scan Substring.getc (Substring.full text) of
    SOME (value, rest) => toString value ^ "|" ^ Substring.string rest
  | NONE => "NONE"
open Date
fun hours count = Time.fromSeconds (3600 * count)
fun make offset (year, month, day, hour, minute, second) =
  date {year = year, month = month, day = day, hour = hour, minute = minute, second = second,
        offset = offset}
val utc = make (SOME Time.zeroTime)
val iso = fmt "%Y-%m-%dT%H:%M:%S"

val () = show (map (iso o utc) [(2000, Feb, 30, 0, 10, ~140), (1900, Feb, 29, 24, 0, 60),
                                (2001, Jan, ~365, 0, 0, 0), (1, Jan, 0, 0, 0, 0)])
(* expect: 2000-03-01T00:07:40 1900-03-02T00:01:00 2000-01-01T00:00:00 0000-12-31T00:00:00 *)
val () = show (map (try (iso o utc)) [(valOf Int.maxInt, Jan, 1, 0, 0, 0),
               (0, Jan, valOf Int.minInt, 0, 0, 0)])
(* expect: Date Date *)

val leap = utc (2024, Dec, 31, 13, 4, 5)
val () = show (map (fn f => Int.toString (f leap)) [year, day, hour, minute, second, yearDay])
(* expect: 2024 31 13 4 5 365 *)
val () =
  show [Bool.toString (month leap = Dec andalso weekDay leap = Tue), Time.fmt 0 (toTime leap)]
(* expect: true 1735650245 *)
val () = show (map (iso o fromTimeUniv) [Time.fromMilliseconds ~1, Time.fromSeconds 7258118400])
(* expect: 1969-12-31T23:59:59 2200-01-01T00:00:00 *)

(* An offset is west of UTC, and its whole days move to the date. *)
fun zoned west =
  let val it = make (SOME (hours west)) (1970, Jan, 1, 0, 0, 0)
  in show [iso it, Time.fmt 0 (valOf (offset it)), Time.fmt 0 (toTime it)] end
val () = zoned 5 (* expect: 1970-01-01T00:00:00 18000 18000 *)
val () = zoned ~25 (* expect: 1969-12-31T00:00:00 ~3600 ~90000 *)
val () = show (map (fn other => Bool.toString (compare (leap, other) = EQUAL))
                 [make (SOME (hours 3)) (2024, Dec, 31, 13, 4, 5), utc (2024, Dec, 31, 13, 4, 6)])
(* expect: true false *)
val () = show [Bool.toString (compare (utc (1999, Dec, 31, 0, 0, 0), utc (2000, Jan, 1, 0, 0, 0))
               = LESS),
               Bool.toString (toTime (fromTimeLocal (hours 1000)) = hours 1000)]
(* expect: true true *)

val () = show [fmt "%a %A %b %B %d %H %I %j %m %M %p %S %U %w %W %y %Z %% %q %" leap]
(* expect: Tue Tuesday Dec December 31 13 01 366 12 04 PM 05 52 2 53 24 UTC % q % *)
val () = show [fmt "%c, %x, %X, %I%p %U %W" (utc (2023, Jan, 1, 0, 0, 0))]
(* expect: Sun Jan  1 00:00:00 2023, 01/01/23, 00:00:00, 12AM 01 00 *)

fun scans text = show [try (scanned (scan, toString)) text]
val () = scans " Wed Mar 08 19:06:45 19950" (* expect: Wed Mar 08 19:06:45 1995|0 *)
val () = scans "Mon Mar  8 19:06:45 1995" (* expect: Mon Mar 08 19:06:45 1995| *)
val () = scans "Wed Mar 08 19:06:45 199" (* expect: NONE *)
val () = scans "Wed mar 08 19:06:45 1995" (* expect: NONE *)
val () = scans "Wed Feb 30 19:06:45 1995" (* expect: Date *)
val () = show [Int.toString (day (valOf (fromString "Wed Feb 30 19:06:45 1995")))] (* expect: 30 *)
