(* Integers of any size to and from text, for every structure of integers or words. *)
structure IntegerText = struct
  val decimal : intinf -> string = primitive "string_of_int"
  val join : string * string -> string = primitive "concat"
  val digitsOfBits : intinf * int -> string = primitive "integer_digits"

  fun toString (i : intinf) = if i < 0 then join ("~", decimal (~i)) else decimal i

  fun fmt radix (i : intinf) =
    let
      fun inBits bits = if i < 0 then join ("~", digitsOfBits (i, bits)) else digitsOfBits (i, bits)
    in
      case radix of
        StringCvt.BIN => inBits 1
      | StringCvt.OCT => inBits 3
      | StringCvt.DEC => toString i
      | StringCvt.HEX => inBits 4
    end

  fun base StringCvt.BIN : intinf = 2
    | base StringCvt.OCT = 8
    | base StringCvt.DEC = 10
    | base StringCvt.HEX = 16

  (* 16 if it is a digit in no radix. *)
  fun digitValue character =
    Int.toLarge
      (if character >= #"0" andalso character <= #"9" then ord character - ord #"0"
       else if character >= #"a" andalso character <= #"f" then ord character - ord #"a" + 10
       else if character >= #"A" andalso character <= #"F" then ord character - ord #"A" + 10
       else 16)

  (* A run of digits is its value and its weight: the base to the power of its length. Runs are
     joined when they are equally long, so a long numeral does not take quadratic time. Until a run
     is full, both numbers are small integers. *)
  val fullWeight : intinf = 0x4000000

  fun joinRuns ((high : intinf, highWeight), (low, lowWeight)) =
    (high * lowWeight + low, highWeight * lowWeight)

  fun pushRun (run as (_, weight), (last as (_, lastWeight)) :: earlier) =
        if weight = lastWeight then pushRun (joinRuns (last, run), earlier)
        else run :: last :: earlier
    | pushRun (run, []) = [run]

  fun scanDigits radix getc source =
    let
      val base = base radix
      fun finish (value, weight, [], rest) = if weight = 1 then NONE else SOME (value, rest)
        | finish (value, weight, runs, rest) = SOME (#1 (foldl joinRuns (value, weight) runs), rest)
      fun read (value, weight, runs, source) =
        case getc source of
          NONE => finish (value, weight, runs, source)
        | SOME (character, rest) =>
            let
              val digit = digitValue character
            in
              if digit >= base then finish (value, weight, runs, source)
              else if weight < fullWeight then
                read (value * base + digit, weight * base, runs, rest)
              else read (digit, base, pushRun ((value, weight), runs), rest)
            end
    in
      read (0, 1, [], source)
    end

  (* A prefix counts only if a digit follows it. *)
  fun scanPrefixed [] radix getc source = scanDigits radix getc source
    | scanPrefixed (prefix :: others) radix getc source =
        case Option.mapPartial (scanDigits radix getc)
               (Scanning.after (prefix, fn same => same) getc source) of
          NONE => scanPrefixed others radix getc source
        | found => found

  fun scanInteger radix getc source =
    let
      val (isNegative, source) = Scanning.sign getc source
      val prefixes = if radix = StringCvt.HEX then ["0x", "0X"] else []
      val found = scanPrefixed prefixes radix getc source
    in
      if isNegative then Scanning.convert ~ found else found
    end

  fun scanWord radix getc source =
    scanPrefixed (if radix = StringCvt.HEX then ["0wx", "0wX", "0x", "0X"] else ["0w"]) radix getc
      (StringCvt.skipWS getc source)
end
