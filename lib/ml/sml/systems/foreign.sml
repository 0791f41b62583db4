(* Calls to C. The combinators build two things at once: a function's ML type, and the string of
   letters that describes it to the machine. *)

signature FOREIGN = sig
  exception Foreign of string
  eqtype pointer
  type buffer

  type 'a ctype
  val cVoid : unit ctype
  val cBool : bool ctype
  val cChar : char ctype
  val cShort : int ctype
  val cUshort : int ctype
  val cInt : int ctype
  val cUint : int ctype
  val cLong : int ctype
  val cUlong : int ctype
  val cSize : int ctype
  val cInt8 : Int8.int ctype
  val cInt16 : Int16.int ctype
  val cInt32 : Int32.int ctype
  val cInt64 : Int64.int ctype
  val cUint8 : Word8.word ctype
  val cUint16 : Word16.word ctype
  val cUint32 : Word32.word ctype
  val cUint64 : Word64.word ctype
  val cFloat : real ctype
  val cDouble : real ctype
  val cString : string ctype
  val cPointer : pointer ctype
  val cBuffer : buffer ctype
  val convert : {toC : 'b -> 'a, fromC : 'a -> 'b} -> 'a ctype -> 'b ctype

  type 'a parameters
  val takes0 : unit parameters
  val takes1 : 'a ctype -> 'a parameters
  val takes2 : 'a ctype * 'b ctype -> ('a * 'b) parameters
  val takes3 : 'a ctype * 'b ctype * 'c ctype -> ('a * 'b * 'c) parameters
  val takes4 : 'a ctype * 'b ctype * 'c ctype * 'd ctype -> ('a * 'b * 'c * 'd) parameters
  val takes5 : 'a ctype * 'b ctype * 'c ctype * 'd ctype * 'e ctype
               -> ('a * 'b * 'c * 'd * 'e) parameters
  val takes6 : 'a ctype * 'b ctype * 'c ctype * 'd ctype * 'e ctype * 'f ctype
               -> ('a * 'b * 'c * 'd * 'e * 'f) parameters
  val both : 'a parameters * 'b parameters -> ('a * 'b) parameters
  val variadic : 'a parameters * 'b parameters -> ('a * 'b) parameters

  val function : string * string -> 'a parameters * 'b ctype -> 'a -> 'b
  val callback : 'a parameters * 'b ctype -> ('a -> 'b) ctype
  val errno : unit -> OS.syserror option
  val clearErrno : unit -> unit

  structure Pointer : sig
    val null : pointer
    val add : pointer * int -> pointer
    val address : pointer -> LargeWord.word
    val sizeOf : 'a ctype -> int
    val get : 'a ctype -> pointer -> 'a
    val set : 'a ctype -> pointer * 'a -> unit
    val getString : pointer -> string
    val getBytes : pointer * int -> Word8Vector.vector
  end

  structure Buffer : sig
    val new : int -> buffer
    val fromString : string -> buffer
    val size : buffer -> int
    val pointer : buffer -> pointer
    val read : buffer * int * int -> string
    val write : buffer * int * string -> unit
  end
end

structure Foreign :> FOREIGN = struct
  structure C = ForeignCalls
  exception Foreign of string
  type pointer = intinf
  type buffer = C.buffer

  fun checked operation x = operation x handle foreign => raise Foreign (C.problem ())

  type 'a ctype = {letters : string, toC : 'a -> C.untyped, fromC : C.untyped -> 'a}

  fun plain letter = {letters = letter, toC = C.erase, fromC = C.recover}
  fun integer letter : int ctype = {letters = letter, toC = C.erase, fromC = C.recoverInt}

  fun convert {toC, fromC} (base : 'a ctype) =
    {letters = #letters base, toC = #toC base o toC, fromC = fromC o #fromC base}

  val cVoid : unit ctype = plain "v"
  val cBool = convert {toC = fn b => if b then 1 else 0, fromC = fn n => n <> 0} (integer "C")
  val cChar = convert {toC = ord, fromC = chr} (integer "C")
  val cShort = integer "h"
  val cUshort = integer "H"
  val cInt = integer "i"
  val cUint = integer "I"
  val cLong = integer "n"
  val cUlong = integer "N"
  val cSize = cUlong
  val cInt8 : int8 ctype = plain "c"
  val cInt16 : int16 ctype = plain "h"
  val cInt32 : int32 ctype = plain "i"
  val cInt64 : int64 ctype = plain "l"
  val cUint8 : word8 ctype = plain "C"
  val cUint16 : word16 ctype = plain "H"
  val cUint32 : word32 ctype = plain "I"
  val cUint64 : word64 ctype = plain "L"
  val cFloat : real ctype = plain "f"
  val cDouble : real ctype = plain "d"
  val cString : string ctype = plain "s"
  val cPointer : pointer ctype = plain "p"
  val cBuffer : buffer ctype = plain "b"

  (* A call's arguments are pushed, so the last is first. A callback's are popped in order. *)
  type 'a parameters =
    {letters : string, push : 'a * C.untyped list -> C.untyped list,
     pop : C.untyped list -> 'a * C.untyped list}

  val takes0 : unit parameters =
    {letters = "", push = fn ((), earlier) => earlier, pop = fn rest => ((), rest)}

  fun takes1 ({letters, toC, fromC} : 'a ctype) : 'a parameters =
    {letters = letters, push = fn (x, earlier) => toC x :: earlier,
     pop = fn arguments => (fromC (hd arguments), tl arguments)}

  fun joined mark (first : 'a parameters, second : 'b parameters) : ('a * 'b) parameters =
    {letters = #letters first ^ mark ^ #letters second,
     push = fn ((a, b), earlier) => #push second (b, #push first (a, earlier)),
     pop = fn arguments =>
       let
         val (a, rest) = #pop first arguments
         val (b, rest) = #pop second rest
       in ((a, b), rest) end}

  fun both groups = joined "" groups
  fun variadic groups = joined "." groups

  fun flattened (nest, flatten) ({letters, push, pop} : 'a parameters) =
    {letters = letters, push = fn (x, earlier) => push (nest x, earlier),
     pop = fn arguments => let val (x, rest) = pop arguments in (flatten x, rest) end}

  fun takes2 (a, b) = both (takes1 a, takes1 b)

  fun takes3 (a, b, c) =
    flattened (fn (a, b, c) => ((a, b), c), fn ((a, b), c) => (a, b, c))
      (both (takes2 (a, b), takes1 c))

  fun takes4 (a, b, c, d) =
    flattened (fn (a, b, c, d) => ((a, b), (c, d)), fn ((a, b), (c, d)) => (a, b, c, d))
      (both (takes2 (a, b), takes2 (c, d)))

  fun takes5 (a, b, c, d, e) =
    flattened (fn (a, b, c, d, e) => ((a, b, c), (d, e)), fn ((a, b, c), (d, e)) => (a, b, c, d, e))
      (both (takes3 (a, b, c), takes2 (d, e)))

  fun takes6 (a, b, c, d, e, f) =
    flattened (fn (a, b, c, d, e, f) => ((a, b, c), (d, e, f)),
               fn ((a, b, c), (d, e, f)) => (a, b, c, d, e, f))
      (both (takes3 (a, b, c), takes3 (d, e, f)))

  fun function (library, symbol) ({letters, push, ...} : 'a parameters, result : 'b ctype) =
    let val binding = checked C.bind (library, symbol, letters ^ #letters result)
    in fn arguments => #fromC result (checked C.call (binding, push (arguments, []))) end

  fun callback ({letters, pop, ...} : 'a parameters, result : 'b ctype) : ('a -> 'b) ctype =
    {letters = "(" ^ letters ^ #letters result ^ ")",
     toC = fn f => C.erase (fn arguments => #toC result (f (#1 (pop arguments)))),
     fromC = fn _ => raise Foreign "a callback can only be an argument"}

  val lastError : unit -> int = primitive "foreign_errno"
  val setError : int -> unit = primitive "foreign_set_errno"

  fun errno () : OS.syserror option =
    case lastError () of 0 => NONE | number => SOME (SystemCall.fromNumber number)

  fun clearErrno () = setError 0

  structure Pointer = struct
    val null : pointer = 0
    fun add (pointer, bytes) = pointer + Int.toLarge bytes
    val address = LargeWord.fromLargeInt
    fun sizeOf (ctype : 'a ctype) = checked C.size (#letters ctype)
    fun get ({letters, fromC, ...} : 'a ctype) pointer = fromC (checked C.peek (letters, pointer))
    fun set ({letters, toC, ...} : 'a ctype) (pointer, x) = checked C.poke (letters, pointer, toC x)
    fun getString pointer = checked C.stringAt pointer
    fun getBytes span = checked C.bytesAt span
  end

  structure Buffer = struct
    fun new count = checked C.newBuffer count
    val size : buffer -> int = primitive "buffer_size"
    val pointer = C.bufferAddress
    fun read span = checked C.readBuffer span
    fun write change = checked C.writeBuffer change

    fun fromString text =
      let val buffer = new (String.size text) in write (buffer, 0, text); buffer end
  end
end
