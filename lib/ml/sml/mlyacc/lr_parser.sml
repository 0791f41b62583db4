(* The parser that runs ML-Yacc's tables, and the functors that join it to a lexer. *)

structure LrParser : LR_PARSER = struct
  structure Stream = Stream
  structure LrTable = LrTable
  structure Token = LrMachine.Token
  exception ParseError

  (* How many tokens before an error a repair may start. *)
  val reach = 15

  fun parse {table, lexer, arg, void, saction, ec, lookahead} =
    let
      val feed = LrMachine.feed (table, saction, arg)
      val repair = LrRepair.repair (feed, ec, lookahead)

      (* The history has the latest configurations, and is cut back only when twice too long. *)
      fun run (here as (stack, input), history, count) =
        let val (token, rest) = Stream.get input
        in
          case feed (stack, token) of
            LrMachine.Shifted stack =>
              if count < 2 * reach then run ((stack, rest), here :: history, count + 1)
              else run ((stack, rest), here :: List.take (history, reach), reach + 1)
          | LrMachine.Accepted value => (value, input)
          | LrMachine.Stuck =>
              case repair (here, List.take (history, Int.min (count, reach))) of
                SOME repaired => run (repaired, [], 0)
              | NONE => raise ParseError
        end

      val (Token.TOKEN (_, (_, start, _)), _) = Stream.get lexer
    in run (([(LrTable.initialState table, (void, start, start))], lexer), [], 0) end
end

functor Join
  (structure Lex : LEXER
   structure ParserData : PARSER_DATA
   structure LrParser : LR_PARSER
   sharing ParserData.LrTable = LrParser.LrTable
   sharing ParserData.Token = LrParser.Token
   sharing type Lex.UserDeclarations.svalue = ParserData.svalue
   sharing type Lex.UserDeclarations.pos = ParserData.pos
   sharing type Lex.UserDeclarations.token = ParserData.Token.token)
  : PARSER = struct
    structure Joined =
      JoinedParser (structure ParserData = ParserData structure LrParser = LrParser)
    open Joined
    fun makeLexer read = Stream.streamify (Lex.makeLexer read)
  end

functor JoinWithArg
  (structure Lex : ARG_LEXER
   structure ParserData : PARSER_DATA
   structure LrParser : LR_PARSER
   sharing ParserData.LrTable = LrParser.LrTable
   sharing ParserData.Token = LrParser.Token
   sharing type Lex.UserDeclarations.svalue = ParserData.svalue
   sharing type Lex.UserDeclarations.pos = ParserData.pos
   sharing type Lex.UserDeclarations.token = ParserData.Token.token)
  : ARG_PARSER = struct
    structure Joined =
      JoinedParser (structure ParserData = ParserData structure LrParser = LrParser)
    open Joined
    type lexarg = Lex.UserDeclarations.arg
    fun makeLexer read argument = Stream.streamify (Lex.makeLexer read argument)
  end
