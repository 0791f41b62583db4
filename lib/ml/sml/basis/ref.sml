(* References. *)

structure Ref :> REF = struct
  datatype ref = datatype ref

  val ! = !
  val op := = op :=
  fun exchange (cell, x) = !cell before cell := x
  fun swap (first, second) = first := exchange (second, !first)
  fun app f cell = f (!cell)
  fun map f cell = ref (f (!cell))
  fun modify f cell = cell := f (!cell)
end
