(* Endless streams whose elements are made once, when first asked for. *)

structure Stream :> STREAM = struct
  datatype 'a cell = Pending of unit -> 'a | Known of 'a * 'a cell ref
  type 'a stream = 'a cell ref

  fun streamify produce = ref (Pending produce)
  fun cons pair = ref (Known pair)

  fun get (ref (Known pair)) = pair
    | get (stream as ref (pending as Pending produce)) =
        let val pair = (produce (), ref pending) in stream := Known pair; pair end
end
