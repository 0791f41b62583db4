use "facts.sml";
(* A program's own Stream and LrTable do not disturb the library's. *)
structure Stream = struct val own = true end
structure LrTable = Stream

(* The tables, in the shape that ML-Yacc gives them, for:
     start : PRINT sum     sum : sum PLUS term | term     term : NUM | OPEN sum CLOSE *)
functor Grammar (structure Token : TOKEN val preferred : (int list * int list) list) = struct
  structure Token = Token
  structure LrTable = Token.LrTable
  open LrTable
  type pos = int and svalue = int and arg = int and result = int
  val names = ["NUM", "PLUS", "OPEN", "CLOSE", "PRINT", "EOF"]
  fun pairs f = foldr (fn (x, rest) => case f x of (a, b) => PAIR (a, b, rest)) EMPTY
  fun shifts list = (pairs (fn (t, s) => (T t, SHIFT (STATE s))) list, ERROR)
  fun reduce rule = (EMPTY, REDUCE rule)
  val operand = shifts [(0, 5), (2, 6)]
  val gotos = [(0, [(0, 1)]), (2, [(1, 3), (2, 4)]), (6, [(1, 8), (2, 4)]), (7, [(2, 9)])]

  val table = mkLrTable
    {numStates = 11, numRules = 5, initialState = STATE 0,
     actions = Array.fromList
       [shifts [(4, 2)], (PAIR (T 5, ACCEPT, EMPTY), ERROR), operand,
        (PAIR (T 1, SHIFT (STATE 7), PAIR (T 5, REDUCE 0, EMPTY)), ERROR), reduce 2, reduce 3,
        operand, operand, shifts [(1, 7), (3, 10)], reduce 1, reduce 4],
     gotos = Array.tabulate (11, fn s =>
       pairs (fn (n, s) => (NT n, STATE s))
         (List.concat (map #2 (List.filter (fn (from, _) => from = s) gotos))))}

  structure Actions = struct
    val void = 0
    fun extract (n : int) = n
    fun actions (0, _, (_, (n, l, r)) :: _ :: rest, scale) = (NT 0, (n * scale, l, r), rest)
      | actions (1, _, (_, (b, _, r)) :: _ :: (_, (a, l, _)) :: rest, _) =
          (NT 1, (a + b, l, r), rest)
      | actions (2, _, (_, value) :: rest, _) = (NT 1, value, rest)
      | actions (3, _, (_, value) :: rest, _) = (NT 2, value, rest)
      | actions (4, _, _ :: (_, value) :: _ :: rest, _) = (NT 2, value, rest)
      | actions _ = raise Match
  end

  structure EC = struct
    fun is_keyword t = t = T 4
    fun noShift t = t = T 5
    val preferred_change = map (fn (old, new) => (map T old, map T new)) preferred
    fun errtermvalue _ = 100
    fun showTerminal (T t) = List.nth (names, t)
    val terms = map T [1, 2, 3, 4, 5]
  end
end

(* Each character is a token, and each read gives one. *)
structure Lex = struct
  structure UserDeclarations = struct
    type ('a, 'b) token = ('a, 'b) LrParser.Token.token
    type pos = int and svalue = int and arg = int
  end
  fun makeLexer (read : int -> string) first =
    let
      val position = ref first
      fun token (t, n) = LrParser.Token.TOKEN (LrParser.LrTable.T t, (n, !position, !position + 1))
    in
      fn () =>
        token (case read 1 of
                 "+" => (1, 0) | "(" => (2, 0) | ")" => (3, 0) | "p" => (4, 0) | "" => (5, 0)
               | digit => (0, valOf (Int.fromString digit)))
        before position := !position + 1
    end
end

structure Plain = Join
  (structure LrParser = LrParser
   structure ParserData = Grammar (structure Token = LrParser.Token val preferred = [])
   structure Lex = struct open Lex fun makeLexer read = Lex.makeLexer read 0 end)
structure Guided = JoinWithArg
  (structure LrParser = LrParser
   structure ParserData =
     Grammar (structure Token = LrParser.Token val preferred = [([], [0]), ([3, 3], [3])])
   structure Lex = Lex)

val reads = ref 0
fun reader text =
  (reads := 0;
   fn _ => (reads := !reads + 1;
            if !reads > size text then "" else String.substring (text, !reads - 1, 1)))
fun report (message, left, _) = print (Int.toString left ^ ": " ^ message ^ "\n")
fun plain lookahead text =
  #1 (Plain.parse (lookahead, Plain.makeLexer (reader text), report, 1))
  handle Plain.ParseError => ~1
fun guided text = #1 (Guided.parse (15, Guided.makeLexer (reader text) 10, report, 2))
val long = "p1" ^ String.concat (List.tabulate (40, fn _ => "+1"))

val (_, rest) = Plain.parse (0, Plain.makeLexer (reader "p1"), report, 1)
val eof = LrParser.Token.TOKEN (LrParser.LrTable.T 5, (0, 0, 0));
facts "parses" (* expect: parses ok *)
  [Plain.sameToken (#1 (Plain.Stream.get rest), eof), !reads = 3, plain 15 "p1+(2+3)" = 6,
   guided long = 82, Stream.own];

facts "repairs"
  [plain 15 "p(1+2" = 3, (* expect: 5: syntax error: inserting CLOSE *)
   plain 15 "p1++2" = 3, (* expect: 3: syntax error: deleting PLUS *)
   plain 15 "p1(2" = 3, (* expect: 2: syntax error: replacing OPEN with PLUS *)
   plain 15 "1+2" = 3, (* expect: 0: syntax error: inserting PRINT *)
   plain 15 (long ^ "+2)") = 43, (* expect: 83: syntax error: inserting OPEN *)
   plain 15 "p12+3+4+56" = 21, (* expect: 2: syntax error: inserting PLUS *)
   (* expect: 9: syntax error: inserting PLUS *)
   guided "p1++2" = 206]; (* expect: 13: syntax error: inserting NUM *)
(* expect: repairs ok *)

facts "failures"
  [plain 0 "p1++2" = ~1, !reads = 4, (* expect: 3: syntax error found at PLUS *)
   plain 15 "p(((1" = ~1]; (* expect: 5: syntax error found at EOF *)
(* expect: failures ok *)
