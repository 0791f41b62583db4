(* Combinators for parsers that have the shape of the Basis's `scan` functions. *)

signature PARSER_COMB = sig
  type ('a, 's) parser = (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader
  val result : 'a -> ('a, 's) parser
  val failure : ('a, 's) parser
  val wrap : ('a, 's) parser * ('a -> 'b) -> ('b, 's) parser
  val seq : ('a, 's) parser * ('b, 's) parser -> ('a * 'b, 's) parser
  val seqWith : ('a * 'b -> 'c) -> ('a, 's) parser * ('b, 's) parser -> ('c, 's) parser
  val bind : ('a, 's) parser * ('a -> ('b, 's) parser) -> ('b, 's) parser
  val eatChar : (char -> bool) -> (char, 's) parser
  val char : char -> (char, 's) parser
  val string : string -> (string, 's) parser
  val skipBefore : (char -> bool) -> ('a, 's) parser -> ('a, 's) parser
  val or : ('a, 's) parser * ('a, 's) parser -> ('a, 's) parser
  val or' : ('a, 's) parser list -> ('a, 's) parser
  val zeroOrMore : ('a, 's) parser -> ('a list, 's) parser
  val oneOrMore : ('a, 's) parser -> ('a list, 's) parser
  val option : ('a, 's) parser -> ('a option, 's) parser
  val join : ('a option, 's) parser -> ('a, 's) parser
  val token : (char -> bool) -> (string, 's) parser
end

structure ParserComb : PARSER_COMB = struct
  type ('a, 's) parser = (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader

  fun result value _ source = SOME (value, source)
  fun failure _ _ = NONE

  fun bind (parser, next) getc source =
    case parser getc source of
      SOME (value, rest) => next value getc rest
    | NONE => NONE

  fun wrap (parser, f) getc source = Scanning.convert f (parser getc source)
  fun seqWith f (first, second) = bind (first, fn a => wrap (second, fn b => f (a, b)))
  fun seq parsers = seqWith (fn pair => pair) parsers
  fun join parser = bind (parser, fn SOME value => result value | NONE => failure)
  fun eatChar accepts = join (wrap (fn getc => getc, Option.filter accepts))
  fun char (wanted : char) = eatChar (fn c => c = wanted)

  fun string text getc source =
    Option.map (fn rest => (text, rest)) (Scanning.after (text, fn c => c) getc source)

  fun skipBefore skips parser getc source = parser getc (StringCvt.dropl skips getc source)

  fun or (first, second) getc source =
    case first getc source of
      NONE => second getc source
    | parsed => parsed

  fun or' parsers = foldr or failure parsers
  fun option parser = or (wrap (parser, SOME), result NONE)

  fun zeroOrMore parser getc source =
    let
      fun loop (values, source) =
        case parser getc source of
          SOME (value, rest) => loop (value :: values, rest)
        | NONE => SOME (rev values, source)
    in loop ([], source) end

  fun oneOrMore parser = seqWith op :: (parser, zeroOrMore parser)

  fun token accepts getc source =
    case StringCvt.splitl accepts getc source of
      ("", _) => NONE
    | parsed => SOME parsed
end
