(* What programs written for SML/NJ call. *)

structure SMLofNJ =
struct
  structure Susp = Suspension
  structure Weak = WeakPointers
  structure SysInfo = SystemInformation

  structure Internals = struct
    structure BTrace = struct
      val mode = BacktraceSwitches.mode
    end

    structure TDP = struct
      val mode = BacktraceSwitches.isOn
    end

    structure GC = struct
      val messages = Collector.setMessages
      fun doGC (_ : int) = Collector.collect ()
    end
  end

  val exportFn = Export.exportFn
  val getCmdName = CommandLine.name
  val getArgs = CommandLine.arguments
  fun getAllArgs () = getCmdName () :: getArgs ()

  structure Cont = SMLofNJCont
  val exnHistory : exn -> string list = primitive "exception_history"
end
