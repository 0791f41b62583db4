(* What programs written for MLton call. *)

structure MLton =
struct
  structure GC = Collector

  structure Weak = struct
    type 'a t = 'a WeakPointers.weak
    val new = WeakPointers.weak
    val get = WeakPointers.strong
  end

  structure Cont = MLtonCont
  structure Exn = struct
    val history : exn -> string list = primitive "exception_history"
  end
end
