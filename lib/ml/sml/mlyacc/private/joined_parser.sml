(* What Join and JoinWithArg have in common: all but the lexer. *)

signature JOINED_PARSER = sig
  structure Token : TOKEN
  structure Stream : STREAM
  exception ParseError
  type pos
  type result
  type arg
  type svalue
  val parse : int * (svalue, pos) Token.token Stream.stream * (string * pos * pos -> unit) * arg
              -> result * (svalue, pos) Token.token Stream.stream
  val sameToken : (svalue, pos) Token.token * (svalue, pos) Token.token -> bool
end

functor JoinedParser
  (structure ParserData : PARSER_DATA
   structure LrParser : LR_PARSER
   sharing ParserData.LrTable = LrParser.LrTable
   sharing ParserData.Token = LrParser.Token)
  : JOINED_PARSER = struct
    open ParserData
    structure Stream = LrParser.Stream
    exception ParseError = LrParser.ParseError
    val sameToken = Token.sameToken

    fun parse (lookahead, lexer, error, arg) =
      let
        val (value, rest) =
          LrParser.parse
            {table = table, lexer = lexer, arg = arg, void = Actions.void, lookahead = lookahead,
             saction = Actions.actions,
             ec = {is_keyword = EC.is_keyword, noShift = EC.noShift, terms = EC.terms,
                   preferred_change = EC.preferred_change, errtermvalue = EC.errtermvalue,
                   showTerminal = EC.showTerminal, error = error}}
      in (Actions.extract value, rest) end
  end
