(* References that can be united, by rank and with paths compressed. *)

signature UREF = sig
  type 'a uref
  val uRef : 'a -> 'a uref
  val equal : 'a uref * 'a uref -> bool
  val !! : 'a uref -> 'a
  val update : 'a uref * 'a -> unit
  val unify : ('a * 'a -> 'a) -> 'a uref * 'a uref -> bool
  val union : 'a uref * 'a uref -> bool
  val link : 'a uref * 'a uref -> bool
end

structure URef : UREF = struct
  datatype 'a node = Root of 'a * int | Link of 'a node ref
  type 'a uref = 'a node ref

  fun uRef value = ref (Root (value, 0))

  fun root cell =
    case !cell of
      Root _ => cell
    | Link parent =>
        let val top = root parent in if top = parent then () else cell := Link top; top end

  fun contents cell = case !cell of Root held => held | Link _ => contents (root cell)
  fun !! cell = let val (value, _) = contents cell in value end
  fun equal (a, b) = root a = root b
  fun update (cell, value) = root cell := Root (value, #2 (contents cell))

  fun attach (a, b) =
    let val ((_, m), (value, n)) = (contents a, contents b)
    in if m > n then b := Link a else (a := Link b; b := Root (value, Int.max (m + 1, n))) end

  (* The roots are found after `combine`, which may itself unite references. *)
  fun unify combine (a, b) =
    let
      val wereApart = not (equal (a, b))
      val value = combine (!! a, !! b)
    in if equal (a, b) then () else attach (root a, root b); update (a, value); wereApart end

  fun link cells = unify (fn (_, second) => second) cells
  val union = link
end

structure SimpleURef = URef
