(* The Gregorian calendar, carried back before its time, with a year 0 and no leap seconds. *)
structure Calendar = struct
  (* What a clock and a calendar show. January and Monday are 0, and a month's first day is 1. *)
  type clock =
    {year : int, month : int, day : int, hour : int, minute : int, second : int, weekDay : int}

  val secondsInDay : intinf = 86400
  val daysIn400Years : intinf = 146097
  val thursday : intinf = 3
  (* Within what C's dates can hold. *)
  val greatestYear : intinf = 2000000000

  fun isLeap year = year mod 4 = 0 andalso (year mod 100 <> 0 orelse year mod 400 = 0)

  (* Month 12 gives the length of the year. The formula takes February to have 30 days. *)
  fun daysBeforeMonth (year, month) =
    (367 * month + 5) div 12 - (if month < 2 then 0 else if isLeap year then 1 else 2)

  (* Counted from the start of 1970. *)
  fun daysBeforeYear (year : intinf) =
    let
      fun leapYearsUpTo (last : intinf) = last div 4 - last div 100 + last div 400
    in
      365 * (year - 1970) + leapYearsUpTo (year - 1) - leapYearsUpTo 1969
    end

  fun yearDay ({year, month, day, ...} : clock) = daysBeforeMonth (year, month) + day - 1

  (* A leap second or two may be written, as in C. *)
  fun isValid ({year, month, day, hour, minute, second, ...} : clock) =
    day >= 1 andalso day <= daysBeforeMonth (year, month + 1) - daysBeforeMonth (year, month)
    andalso hour < 24 andalso minute < 60 andalso second < 62

  (* Seconds since the start of 1970. Only the month need be in range. *)
  fun toSeconds ({year, month, day, hour, minute, second, ...} : clock) =
    let
      val large = Int.toLarge
      val days = daysBeforeYear (large year) + large (daysBeforeMonth (year, month)) + large day - 1
    in
      days * secondsInDay + (large hour * 60 + large minute) * 60 + large second
    end

  fun yearOfDay days =
    let
      fun atMost year = if daysBeforeYear year > days then atMost (year - 1) else year
    in
      atMost (1971 + days * 400 div daysIn400Years)
    end

  fun clockIn (year, yearDay, weekDay, seconds) : clock =
    let
      fun atMost month =
        if daysBeforeMonth (year, month) > yearDay then atMost (month - 1) else month
      val month = atMost 11
    in
      {year = year, month = month, day = yearDay - daysBeforeMonth (year, month) + 1,
       hour = seconds div 3600, minute = seconds div 60 mod 60, second = seconds mod 60,
       weekDay = weekDay}
    end

  (* NONE if the year is out of range. *)
  fun fromSeconds seconds =
    let
      val days = seconds div secondsInDay
      val year = yearOfDay days
      val small = Int.fromLarge
    in
      if abs year > greatestYear then NONE
      else SOME (clockIn (small year, small (days - daysBeforeYear year),
                          small ((days + thursday) mod 7), small (seconds mod secondsInDay)))
    end
end
