(* A calculator of exact fractions. Each line of the input is an expression, or NAME = expression. *)

exception Error of string

structure Fraction :>
sig
  type t
  val fromInt : IntInf.int -> t
  val add : t * t -> t
  val subtract : t * t -> t
  val multiply : t * t -> t
  val divide : t * t -> t
  val toString : t -> string
end =
struct
  (* In lowest terms, with a positive denominator. *)
  type t = IntInf.int * IntInf.int

  fun gcd (a, 0) = abs a : IntInf.int
    | gcd (a, b) = gcd (b, a mod b)

  fun make (_, 0) = raise Error "division by zero"
    | make (n, d) =
        let val common = gcd (n, d) * IntInf.fromInt (IntInf.sign d)
        in (n div common, d div common) end

  fun fromInt n = make (n, 1)
  fun add ((a, b), (c, d)) = make (a * d + c * b, b * d)
  fun subtract (x, (c, d) : t) = add (x, (~c, d))
  fun multiply ((a, b), (c, d)) = make (a * c, b * d)
  fun divide (x, (c, d)) = multiply (x, (d, c))

  fun toString (n, 1) = IntInf.toString n
    | toString (n, d) = IntInf.toString n ^ "/" ^ IntInf.toString d
end

datatype token = Number of IntInf.int | Name of string | Symbol of char

fun tokens text =
  let
    fun run (belongs, make) =
      let val (word, rest) = Substring.splitl belongs text
      in make (Substring.string word) :: tokens rest end
  in
    case Substring.getc text of
      NONE => []
    | SOME (c, rest) =>
        if Char.isSpace c then tokens rest
        else if Char.isDigit c then run (Char.isDigit, Number o valOf o IntInf.fromString)
        else if Char.isAlpha c then run (Char.isAlphaNum, Name)
        else Symbol c :: tokens rest
  end

fun lookUp (key, pairs) = Option.map #2 (List.find (fn (k, _) => k = key) pairs)

(* Each parser gives a value, and the tokens that are left. *)
fun evaluate (variables, line) =
  let
    fun chain (operators, operand) input =
      let
        fun more (left, all as Symbol c :: rest) =
              (case lookUp (c, operators) of
                 NONE => (left, all)
               | SOME operator =>
                   let val (right, rest) = operand rest
                   in more (operator (left, right), rest) end)
          | more finished = finished
      in
        more (operand input)
      end

    fun sum input = chain ([(#"+", Fraction.add), (#"-", Fraction.subtract)], product) input
    and product input = chain ([(#"*", Fraction.multiply), (#"/", Fraction.divide)], atom) input
    and atom (Number n :: rest) = (Fraction.fromInt n, rest)
      | atom (Name name :: rest) =
          (case lookUp (name, variables) of
             SOME value => (value, rest)
           | NONE => raise Error (name ^ " has no value"))
      | atom (Symbol #"(" :: rest) =
          (case sum rest of
             (value, Symbol #")" :: rest) => (value, rest)
           | _ => raise Error "a ) is missing")
      | atom _ = raise Error "an operand is missing"
  in
    case sum line of
      (value, []) => value
    | _ => raise Error "an operator is missing"
  end

fun obey (variables, []) = variables
  | obey (variables, Name name :: Symbol #"=" :: line) =
      (name, evaluate (variables, line)) :: variables
  | obey (variables, line) =
      (print (Fraction.toString (evaluate (variables, line)) ^ "\n"); variables)

fun loop variables =
  case TextIO.inputLine TextIO.stdIn of
    NONE => ()
  | SOME line =>
      loop (obey (variables, tokens (Substring.full line))
            handle Error why => (print ("error: " ^ why ^ "\n"); variables))

val () = loop []
