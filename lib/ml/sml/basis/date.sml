(* Dates. The calendar and the text are worked out in ML; only the local zone comes from C. *)
structure Date :> DATE = struct
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  exception Date

  (* A date that was scanned may have any numbers in `clock`. Only one that was made from an instant
     has `isDst`, which tells apart the two hours that local clocks show alike each autumn. *)
  type date = {clock : Calendar.clock, offset : Time.time option, isDst : bool option}

  (* Constant constructors are numbered from 0, as the calendar numbers these. *)
  val monthNumber : month -> int = primitive "identity"
  val numberedMonth : int -> month = primitive "identity"
  val numberedWeekday : int -> weekday = primitive "identity"

  fun year ({clock, ...} : date) = #year clock
  fun month ({clock, ...} : date) = numberedMonth (#month clock)
  fun day ({clock, ...} : date) = #day clock
  fun hour ({clock, ...} : date) = #hour clock
  fun minute ({clock, ...} : date) = #minute clock
  fun second ({clock, ...} : date) = #second clock
  fun weekDay ({clock, ...} : date) = numberedWeekday (#weekDay clock)
  fun yearDay ({clock, ...} : date) = Calendar.yearDay clock
  fun offset (date : date) = #offset date

  (* The zone in force at an instant: seconds east of UTC, whether it is summer time, its name. *)
  val zoneAt : intinf -> (intinf * bool * string) option = primitive "local_zone"
  (* The instant at which local clocks show a time, given as seconds since they showed 1970. *)
  val instantOf : intinf * bool option -> intinf option = primitive "local_instant"

  fun inRange (SOME result) = result
    | inRange NONE = raise Date

  fun clockAt seconds = inRange (Calendar.fromSeconds seconds)
  fun wholeSeconds time = Time.toNanoseconds time div Time.toNanoseconds (Time.fromSeconds 1)

  fun date {year, month, day, hour, minute, second, offset} : date =
    let
      val seconds =
        Calendar.toSeconds {year = year, month = monthNumber month, day = day, hour = hour,
                            minute = minute, second = second, weekDay = 0}
      fun wholeDays west =
        LargeInt.quot (Time.toSeconds west, Calendar.secondsInDay) * Calendar.secondsInDay
    in
      case offset of
        NONE => {clock = clockAt seconds, offset = NONE, isDst = NONE}
      | SOME west =>
          {clock = clockAt (seconds + wholeDays west),
           offset = SOME (Time.- (west, Time.fromSeconds (wholeDays west))), isDst = NONE}
    end

  fun localOffset () = Time.fromSeconds (~ (#1 (inRange (zoneAt (wholeSeconds (Time.now ()))))))

  fun fromTimeLocal time : date =
    let
      val (east, isDst, _) = inRange (zoneAt (wholeSeconds time))
    in
      {clock = clockAt (wholeSeconds time + east), offset = NONE, isDst = SOME isDst}
    end

  fun fromTimeUniv time : date =
    {clock = clockAt (wholeSeconds time), offset = SOME Time.zeroTime, isDst = SOME false}

  fun toTime ({clock, offset, isDst} : date) =
    case offset of
      SOME west => Time.+ (Time.fromSeconds (Calendar.toSeconds clock), west)
    | NONE => Time.fromSeconds (inRange (instantOf (Calendar.toSeconds clock, isDst)))

  fun compare (left, right) =
    let
      fun fields date =
        [year date, monthNumber (month date), day date, hour date, minute date, second date]
    in
      List.collate Int.compare (fields left, fields right)
    end

  fun localZone date = inRange (zoneAt (wholeSeconds (toTime date)))

  fun isDst ({isDst = SOME known, ...} : date) = SOME known
    | isDst date = SOME (not (isSome (offset date)) andalso #2 (localZone date))

  fun zoneName date =
    case offset date of
      NONE => #3 (localZone date)
    | SOME west => if west = Time.zeroTime then "UTC" else ""

  fun fmt format (date as {clock, ...} : date) =
    if Calendar.isValid clock then DateText.format (format, clock, fn () => zoneName date)
    else raise Date

  fun toString date = fmt "%a %b %d %H:%M:%S %Y" date

  fun scan getc source =
    Scanning.convert (fn clock => {clock = clock, offset = NONE, isDst = NONE} : date)
      (DateText.scan getc source)

  fun fromString text = StringCvt.scanString scan text
end
