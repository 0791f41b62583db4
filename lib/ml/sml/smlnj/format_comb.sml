(* Formats whose arguments the type checker knows, after Danvy's "functional unparsing". *)

signature FORMAT_COMB = sig
  type 'a format
  type ('a, 'b) fragment = 'a format -> 'b format
  type 'a glue = ('a, 'a) fragment
  type ('a, 't) element = ('a, 't -> 'a) fragment
  type 'a gg
  val format : (string, 'a) fragment -> 'a
  val format' : (string list -> 'b) -> ('b, 'a) fragment -> 'a
  val using : ('t -> string) -> ('a, 't) element
  val int : ('a, int) element
  val real : ('a, real) element
  val bool : ('a, bool) element
  val string : ('a, string) element
  val string' : ('a, string) element
  val char : ('a, char) element
  val char' : ('a, char) element
  val int' : StringCvt.radix -> ('a, int) element
  val real' : StringCvt.realfmt -> ('a, real) element
  val list : ('a, 'x) element -> ('a, 'x list) element
  val option : ('a, 'x) element -> ('a, 'x option) element
  val seq : (('x * 'a gg -> 'a gg) -> 'a gg -> 's -> 'a gg) -> 'a glue -> ('a, 'x) element
            -> ('a, 's) element
  val glue : ('a, 't) element -> 't -> 'a glue
  val elem : ('t -> 'a glue) -> ('a, 't) element
  val nothing : 'a glue
  val text : string -> 'a glue
  val sp : int -> 'a glue
  val nl : 'a glue
  val tab : 'a glue
  val listg : ('t -> 'a glue) -> 't list -> 'a glue
  val optiong : ('t -> 'a glue) -> 't option -> 'a glue
  val seqg : (('x * 'a gg -> 'a gg) -> 'a gg -> 's -> 'a gg) -> 'a glue -> ('x -> 'a glue) -> 's
             -> 'a glue
  type place
  val left : place
  val center : place
  val right : place
  val pad : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
  val trim : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
  val fit : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
  val padl : int -> ('a, 't) fragment -> ('a, 't) fragment
  val padr : int -> ('a, 't) fragment -> ('a, 't) fragment
end

structure FormatComb :> FORMAT_COMB = struct
  (* What is still to be done, given the pieces so far with the last first. *)
  type 'a format = string list -> 'a
  type ('a, 'b) fragment = 'a format -> 'b format
  type 'a glue = ('a, 'a) fragment
  type ('a, 't) element = ('a, 't -> 'a) fragment
  type 'a gg = 'a glue option

  fun format' finish fragment = fragment (finish o rev) []
  fun format fragment = format' String.concat fragment
  fun nothing next = next
  fun text piece next pieces = next (piece :: pieces)
  fun spaces count = StringCvt.padLeft #" " count ""
  fun sp count = text (spaces count)
  fun nl next = text "\n" next
  fun tab next = text "\t" next
  fun glue element value next pieces = element next pieces value
  fun elem glueOf next pieces value = glueOf value next pieces
  fun using show = elem (text o show)
  fun int next = using Int.toString next
  fun real next = using Real.toString next
  fun bool next = using Bool.toString next
  fun string next = elem text next
  fun string' next = using String.toString next
  fun char next = using str next
  fun char' next = using Char.toString next
  fun int' radix = using (Int.fmt radix)
  fun real' style = using (Real.fmt style)

  fun seqg foldRight separator glueOf values =
    let
      fun add (value, NONE) = SOME (glueOf value)
        | add (value, SOME rest) = SOME (glueOf value o separator o rest)
    in getOpt (foldRight add NONE values, nothing) end

  fun listg glueOf values = text "[" o seqg foldr (text ", ") glueOf values o text "]"

  fun optiong _ NONE = text "NONE"
    | optiong glueOf (SOME value) = text "SOME(" o glueOf value o text ")"

  fun seq foldRight separator element = elem (seqg foldRight separator (glue element))
  fun list element = elem (listg (glue element))
  fun option element = elem (optiong (glue element))

  (* How much of a change in width is made on the left. *)
  type place = int -> int
  fun left (change : int) = change
  fun center change = change div 2
  fun right (_ : int) = 0

  fun padded place width piece =
    StringCvt.padRight #" " width (spaces (place (width - size piece)) ^ piece)

  fun trimmed place width piece =
    if size piece > width then String.substring (piece, place (size piece - width), width)
    else piece

  fun adjust f fragment next earlier =
    fragment (fn pieces => next (f (String.concat (rev pieces)) :: earlier)) []

  fun pad place width = adjust (padded place width)
  fun trim place width = adjust (trimmed place width)
  fun fit place width = adjust (padded place width o trimmed place width)
  fun padl width = pad left width
  fun padr width = pad right width
end
