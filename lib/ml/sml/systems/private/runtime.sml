(* What SMLofNJ and MLton offer of the run-time system. *)

structure Suspension :> sig
  type 'a susp
  val delay : (unit -> 'a) -> 'a susp
  val force : 'a susp -> 'a
end = struct
  datatype 'a state = Delayed of unit -> 'a | Forced of 'a
  type 'a susp = 'a state ref

  fun delay compute = ref (Delayed compute)

  fun force (ref (Forced value)) = value
    | force (cell as ref (Delayed compute)) =
        let val value = compute () in cell := Forced value; value end
end

structure WeakPointers :> sig
  type 'a weak
  val weak : 'a -> 'a weak
  val strong : 'a weak -> 'a option
  type weak'
  val weak' : 'a -> weak'
  val strong' : weak' -> bool
end = struct
  datatype weak' = Pointer
  type 'a weak = weak'
  val weak : 'a -> 'a weak = primitive "weak_new"
  val strong : 'a weak -> 'a option = primitive "weak_get"
  val weak' = weak
  fun strong' pointer = isSome (strong pointer)
end

structure Collector : sig
  val collect : unit -> unit
  val setMessages : bool -> unit
end = struct
  val collect : unit -> unit = primitive "collect_garbage"
  (* The collector has no messages to turn on or off; `--stats` reports on it. *)
  fun setMessages (_ : bool) = ()
end

(* Backtraces are always on, so these switches only remember how they were set. *)
structure BacktraceSwitches = struct
  val isOn = ref true
  fun mode setting = !isOn before Option.app (fn new => isOn := new) setting
end

structure SystemInformation : sig
  exception UNKNOWN
  datatype os_kind = UNIX | WIN32 | MACOS | OS2 | BEOS
  val getOSKind : unit -> os_kind
  val getOSName : unit -> string
  val getOSVersion : unit -> string
  val getArchName : unit -> string
  val getHostArch : unit -> string
  val getTargetArch : unit -> string
  val getArchSize : unit -> int
end = struct
  exception UNKNOWN
  datatype os_kind = UNIX | WIN32 | MACOS | OS2 | BEOS

  fun property wanted =
    case List.find (fn (name, _) => name = wanted) (Posix.ProcEnv.uname ()) of
      SOME (_, value) => value
    | NONE => raise UNKNOWN

  fun getOSKind () = UNIX
  fun getOSName () = property "sysname"
  fun getOSVersion () = property "release"

  fun getArchName () =
    case property "machine" of "x86_64" => "AMD64" | "aarch64" => "ARM64" | other => other

  val getHostArch = getArchName
  val getTargetArch = getArchName
  fun getArchSize () = 8 * ForeignCalls.size "p"
end
