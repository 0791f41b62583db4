{ Ordering, searching, cutting and reading text. A character is a string of one byte, and only those
  of ASCII have a class or a case. Positions count from 1, as in extract. }

module Text
body
  export
    val compare precedes ord chr
        isdigit isupper islower isletter isalphanumeric isspace ispunctuation uppercase lowercase
        startswith endswith contains position trim trimleft trimright
        split tokens words lines join replace repeat padleft padright
        readall readfile existingfile
  from
    { These two count from 0, and check nothing. }
    val byte == primitive "StringByte" : string # int -> int
    and character == primitive "StringCharacter" : string # int -> string;

    val compare == primitive "string_compare" : string # string -> int
    and chr == primitive "character" : int -> string;

    val precedes (one, other) == compare (one, other) < 0
    and ord c == if size c = 1 then byte (c, 0) else escape "ord";

    val within (least, most) c ==
      if size c = 1 then ord least <= byte (c, 0) & byte (c, 0) <= ord most else false;

    val isdigit c == within ("0", "9") c
    and isupper c == within ("A", "Z") c
    and islower c == within ("a", "z") c
    and isspace c == c = " " or within ("\T", "\R") c;
    val isletter c == isupper c or islower c;
    val isalphanumeric c == isletter c or isdigit c;
    val ispunctuation c == within ("!", "~") c & not (isalphanumeric c);

    val shift (applies, distance) s ==
      let val rec gather (i, done) ==
            if i < 0 then implode done
            else let val c == character (s, i)
                 in gather (i - 1, (if applies c then chr (ord c + distance) else c) :: done) end
      in gather (size s - 1, nil) end;

    val uppercase s == shift (islower, ord "A" - ord "a") s
    and lowercase s == shift (isupper, ord "a" - ord "A") s;

    { From here on, an index counts from 0, and a span stops before its second. }
    val span (s, start, stop) == extract (s, start + 1, stop - start);

    val occurs (part, s, start) ==
      let val rec matches i ==
            if i = size part then true
            else if byte (part, i) = byte (s, start + i) then matches (i + 1) else false
      in if start < 0 or start + size part > size s then false else matches 0 end;

    { ~1 if there is none. }
    val rec search (part, s, start) ==
      if start + size part > size s then ~1
      else if occurs (part, s, start) then start else search (part, s, start + 1);

    val startswith part s == occurs (part, s, 0)
    and endswith part s == occurs (part, s, size s - size part)
    and contains part s == search (part, s, 0) >= 0
    and position part s == case search (part, s, 0) + 1 of 0. escape "position" | found. found;

    val rec skip (test, s, i) ==
      if i = size s then i else if test (character (s, i)) then skip (test, s, i + 1) else i;

    val trimleft s == span (s, skip (isspace, s, 0), size s);
    val trimright s == span (s, 0, back (size s))
      where rec val back 0 == 0
                  | back i == if isspace (character (s, i - 1)) then back (i - 1) else i end;
    val trim s == trimright (trimleft s);

    { The pieces, the last first. }
    val pieces (separator, s) ==
      let val rec gather (start, done) ==
            let val stop == search (separator, s, start)
            in if stop < 0 then span (s, start, size s) :: done
               else gather (stop + size separator, span (s, start, stop) :: done) end
      in gather (0, nil) end;

    val split separator s == if separator = "" then escape "split" else rev (pieces (separator, s))
    and lines s == case pieces ("\L", s) of "" :: whole. rev whole | all. rev all;

    val tokens separates s ==
      let val rec gather (i, done) ==
            let val start == skip (separates, s, i);
                val stop == skip ((fun c. not (separates c)), s, start)
            in if start = stop then rev done else gather (stop, span (s, start, stop) :: done) end
      in gather (0, nil) end;

    val words s == tokens isspace s;

    val join separator strings ==
      case rev strings of
        nil. ""
      | final :: others. implode (revfold (fun (s, done). s :: separator :: done) others [final]);

    val replace (old, new) s == if old = "" then escape "replace" else join new (split old s);

    val rec repeat count s ==
      if count <= 0 then ""
      else let val half == repeat (count div 2) s
           in implode [half; half; if count mod 2 = 1 then s else ""] end;

    val padleft width s == repeat (width - size s) " " ^ s
    and padright width s == s ^ repeat (width - size s) " ";

    val readall == primitive "stream_read_all" : stream -> string
    and existingfile == primitive "stream_existing_file" : string -> stream;
    val readfile name == readall (existingfile name)
  end
end;
