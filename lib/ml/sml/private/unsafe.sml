(* The monomorphic structures of Unsafe. *)

functor UnsafeArray (Array : sig include MONO_ARRAY val zero : elem end) = struct
  type array = Array.array
  type elem = Array.elem

  val sub = Array.sub
  val update = Array.update
  fun create count = Array.array (count, Array.zero)
end

(* For vectors that are strings. *)
functor UnsafeVector (Vector : MONO_VECTOR) = struct
  type vector = Vector.vector
  type elem = Vector.elem

  val sub = Vector.sub
  fun create count : vector = Packed.freeze (Packed.array (count, 0))

  (* The machine has just one string of each single byte, which all its users share. *)
  fun update (vector, i, x : elem) =
    if Vector.length vector = 1 then raise Fail "Unsafe cannot update a vector of one byte"
    else Packed.update (vector, i, x)
end
