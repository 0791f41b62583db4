(* mode: toplevel *)
(* A result that no heap could hold is refused at once. *)
IntInf.pow (3, valOf Int.maxInt); (* expect: Out of memory: the heap is full (see --max-heap) *)
IntInf.<< (1, 0wxFFFFFFFFFFF); (* expect: Out of memory: the heap is full (see --max-heap) *)

(* Answers do not depend on the rounding mode, and leave it alone. *)
IEEEReal.setRoundingMode IEEEReal.TO_ZERO; (* expect: val it = () : unit *)
0.3; (* expect: val it = 0.3 : real *)
IEEEReal.getRoundingMode () = IEEEReal.TO_ZERO; (* expect: val it = true : bool *)
