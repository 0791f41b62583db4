(* The names of core.sml, as a structure. *)

structure General : GENERAL = struct
  type unit = unit
  type exn = exn
  datatype order = datatype order

  exception Bind = Bind
  exception Match = Match
  exception Chr = Chr
  exception Div = Div
  exception Domain = Domain
  exception Fail = Fail
  exception Overflow = Overflow
  exception Size = Size
  exception Span = Span
  exception Subscript = Subscript

  val exnName = exnName
  val exnMessage = exnMessage
  val ! = !
  val op := = op :=
  val op o = op o
  val op before = op before
  val ignore = ignore
end
