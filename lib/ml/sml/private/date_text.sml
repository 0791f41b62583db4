(* Dates as text, always as in C's own locale. *)
structure DateText = struct
  val weekdays = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
  val months =
    ["January", "February", "March", "April", "May", "June", "July", "August", "September",
     "October", "November", "December"]

  fun abbreviated name = String.substring (name, 0, 3)

  fun format (pattern, clock : Calendar.clock, zoneName) =
    let
      val {year, month, day, hour, minute, second, weekDay} = clock
      val sinceSunday = (weekDay + 1) mod 7
      fun padded (fill, width, number) = StringCvt.padLeft fill width (Int.toString number)
      fun twoDigits number = padded (#"0", 2, number)
      fun week daysIntoWeek = twoDigits ((Calendar.yearDay clock + 7 - daysIntoWeek) div 7)
      fun directive #"a" = abbreviated (directive #"A")
        | directive #"A" = List.nth (weekdays, weekDay)
        | directive #"b" = abbreviated (directive #"B")
        | directive #"B" = List.nth (months, month)
        | directive #"c" = expand ("%a %b " ^ padded (#" ", 2, day) ^ " %X %Y")
        | directive #"d" = twoDigits day
        | directive #"H" = twoDigits hour
        | directive #"I" = twoDigits ((hour + 11) mod 12 + 1)
        | directive #"j" = padded (#"0", 3, Calendar.yearDay clock + 1)
        | directive #"m" = twoDigits (month + 1)
        | directive #"M" = twoDigits minute
        | directive #"p" = if hour < 12 then "AM" else "PM"
        | directive #"S" = twoDigits second
        | directive #"U" = week sinceSunday
        | directive #"w" = Int.toString sinceSunday
        | directive #"W" = week weekDay
        | directive #"x" = expand "%m/%d/%y"
        | directive #"X" = expand "%H:%M:%S"
        | directive #"y" = twoDigits (year mod 100)
        | directive #"Y" =
            if year < 0 then "-" ^ padded (#"0", 3, ~year) else padded (#"0", 4, year)
        | directive #"Z" = zoneName ()
        | directive other = str other
      and pieces (#"%" :: letter :: rest) = directive letter :: pieces rest
        | pieces (other :: rest) = str other :: pieces rest
        | pieces [] = []
      and expand text = concat (pieces (explode text))
    in
      expand pattern
    end

  (* Where a date has letters (a) and digits (9). A day may have a space for its first digit. *)
  val layout = "aaa aaa _9 99:99:99 9999"

  fun fits (#"a", character) = Char.isAlpha character
    | fits (#"9", character) = Char.isDigit character
    | fits (#"_", character) = Char.isDigit character orelse character = #" "
    | fits (exact, character) = exact = character

  (* The clock in a text that fits the layout, if its names are known. *)
  fun parse text : Calendar.clock option =
    let
      fun number (start, width) = valOf (Int.fromString (String.substring (text, start, width)))
      fun position (_, [], _) = NONE
        | position (start, name :: names, index) =
            if abbreviated name = String.substring (text, start, 3) then SOME index
            else position (start, names, index + 1)
    in
      case (position (0, weekdays, 0), position (4, months, 0)) of
        (SOME weekDay, SOME month) =>
          SOME {weekDay = weekDay, month = month, day = number (8, 2), hour = number (11, 2),
                minute = number (14, 2), second = number (17, 2), year = number (20, 4)}
      | _ => NONE
    end

  fun scan getc source =
    let
      fun read ([], taken, rest) =
            Option.map (fn clock => (clock, rest)) (parse (implode (rev taken)))
        | read (place :: places, taken, source) =
            case getc source of
              SOME (character, rest) =>
                if fits (place, character) then read (places, character :: taken, rest) else NONE
            | NONE => NONE
    in
      read (explode layout, [], StringCvt.skipWS getc source)
    end
end
