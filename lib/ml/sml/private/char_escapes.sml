(* Characters as Standard ML and C write them in literals. *)

structure CharEscapes = struct
  (* The letters that stand for the codes from 7 to 13. *)
  val letters = "abtnvfr"
  val firstLettered = 7

  fun threeDigits (radix, code) =
    let fun digit value = chr (ord #"0" + value mod radix)
    in implode [#"\\", digit (code div (radix * radix)), digit (code div radix), digit code] end

  (* `quoted` has the printable characters that need a backslash. *)
  fun show (quoted, showCode) c =
    if Char.isPrint c then (if Char.contains quoted c then implode [#"\\", c] else str c)
    else if ord c >= firstLettered andalso ord c < firstLettered + size letters
    then implode [#"\\", String.sub (letters, ord c - firstLettered)]
    else showCode (ord c)

  val quotedInML = "\\\""
  val quotedInC = "\\\"?'"

  fun showCodeInML code =
    if code < 32 then implode [#"\\", #"^", chr (code + 64)] else threeDigits (10, code)

  fun showML c = show (quotedInML, showCodeInML) c
  fun showC c = show (quotedInC, fn code => threeDigits (8, code)) c

  (* No less than 16 for what is no digit. *)
  fun digitValue c =
    if Char.isDigit c then ord c - ord #"0"
    else if Char.isHexDigit c then ord (Char.toLower c) - ord #"a" + 10
    else 16

  (* A character by its code, which has as many digits as there are, between two limits. *)
  fun scanCode (radix, fewest, most) getc source =
    let
      fun finish (count, code, source) = if count < fewest then NONE else SOME (chr code, source)
      fun loop (count, code, source) =
        if code > Char.maxOrd then NONE
        else if SOME count = most then finish (count, code, source)
        else
          case getc source of
            SOME (c, rest) =>
              if digitValue c < radix then loop (count + 1, code * radix + digitValue c, rest)
              else finish (count, code, source)
          | NONE => finish (count, code, source)
    in loop (0, 0, source) end

  fun scanControl getc source =
    case getc source of
      SOME (c, rest) => if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
    | NONE => NONE

  (* What follows a backslash. `scanNumeric` is given its first character, and the source from
     there and from after it. *)
  fun scanEscape (quoted, scanNumeric) getc source =
    case getc source of
      NONE => NONE
    | SOME (#"^", rest) => scanControl getc rest
    | SOME (c, rest) =>
        if Char.contains quoted c then SOME (c, rest)
        else
          case TextParts.search (str c, letters, 0, size letters) of
            ~1 => scanNumeric (c, source, rest)
          | index => SOME (chr (firstLettered + index), rest)

  fun scanCharacter language getc source =
    case getc source of
      SOME (#"\\", rest) => scanEscape language getc rest
    | SOME (c, rest) => if Char.isPrint c andalso c <> #"\"" then SOME (c, rest) else NONE
    | NONE => NONE

  fun scanC getc source =
    let
      fun scanNumeric (#"x", _, rest) = scanCode (16, 1, NONE) getc rest
        | scanNumeric (_, source, _) = scanCode (8, 1, SOME 3) getc source
    in scanCharacter (quotedInC, scanNumeric) getc source end

  (* A gap is white space between two backslashes. Gives what follows one. *)
  fun scanGap getc source =
    let
      fun loop (hasSpace, source) =
        case getc source of
          SOME (#"\\", rest) => if hasSpace then SOME rest else NONE
        | SOME (c, rest) => if Char.isSpace c then loop (true, rest) else NONE
        | NONE => NONE
    in case getc source of SOME (#"\\", rest) => loop (false, rest) | _ => NONE end

  fun skipGaps getc source =
    case scanGap getc source of
      SOME rest => skipGaps getc rest
    | NONE => source

  fun scanML getc source =
    let
      fun scanNumeric (#"u", _, rest) = scanCode (16, 4, SOME 4) getc rest
        | scanNumeric (_, source, _) = scanCode (10, 3, SOME 3) getc source
    in
      case scanCharacter (quotedInML, scanNumeric) getc (skipGaps getc source) of
        SOME (c, rest) => SOME (c, skipGaps getc rest)
      | NONE => NONE
    end

  (* As many characters as `scan` reads, and the rest. *)
  fun scanAll scan source =
    let
      fun loop (reversed, source) =
        case scan source of
          SOME (c, rest) => loop (c :: reversed, rest)
        | NONE => (String.implodeRev reversed, source)
    in loop ([], source) end

  (* The same, but it is a failure to read nothing of a source that is not empty. *)
  fun scanSome scan getc source =
    case scanAll (scan getc) source of
      ("", _) => if isSome (getc source) then NONE else SOME ("", source)
    | scanned => SOME scanned

  fun scanStringInML getc source =
    case scanGap getc source of
      SOME rest => SOME (scanAll (scanML getc) (skipGaps getc rest))
    | NONE => scanSome scanML getc source

  fun scanStringInC getc source = scanSome scanC getc source
end
