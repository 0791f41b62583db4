(* What happens when a program ends: the actions of OS.Process.atExit, then the flushing and closing
   of streams, the newest first. Each is a step of its own that names the next before it starts, so
   one that is interrupted, runs out of room or calls `exit` does not cost the others. *)

structure Ending = struct
  val setAction : (unit -> bool) -> unit = primitive "set_exit_action"

  (* `flush` raises nothing. `close` raises Io for a loss that is news to the program. *)
  type ticket = {flush : unit -> unit, close : unit -> unit} option ref

  val actions : (unit -> unit) list ref = ref []
  val hasBegun = ref false
  val tickets : ticket list ref = ref []
  (* How many more may be added before the cancelled ones are swept out. *)
  val room = ref 0

  fun flushStreams () =
    List.app (fn ref (SOME {flush, ...}) => flush () | _ => ()) (!tickets)

  fun complain (name, cause) =
    let
      val reason = case cause of SysErr (message, _) => message | _ => exnMessage cause
      val line = "error: cannot write to " ^ name ^ ": " ^ reason ^ "\n"
    in
      ignore (SystemCall.write (SystemCall.fromNumber 2, (line, 0, size line), true))
      handle SysErr _ => ()
    end

  fun closeNext () =
    case !tickets of
      [] => true
    | ref NONE :: rest => (tickets := rest; closeNext ())
    | ref (SOME {close, ...}) :: rest =>
        (tickets := rest; setAction closeNext; close (); true)
        handle IO.Io {name, cause, ...} => (complain (name, cause); false)

  fun actNext () =
    (hasBegun := true;
     case !actions of
       [] => (setAction closeNext; flushStreams (); true)
     | action :: rest => (actions := rest; setAction actNext; action () handle _ => (); true))

  fun prepare () = if !hasBegun then () else setAction actNext

  fun closeStreams () = (while not (List.null (!tickets)) do ignore (closeNext ()); prepare ())

  (* In a saved image, which has none of the actions of the process that saved it. *)
  fun restart () = (actions := []; hasBegun := false; prepare ())

  fun atExit action = if !hasBegun then () else (actions := action :: !actions; prepare ())

  fun sweep () =
    (tickets := List.filter (fn ticket => isSome (!ticket)) (!tickets);
     room := List.length (!tickets) + 16)

  fun enrol (ticket : ticket, duties) =
    (if !room = 0 then sweep () else room := !room - 1;
     ticket := SOME duties;
     tickets := ticket :: !tickets;
     prepare ())

  fun cancel (ticket : ticket) = ticket := NONE

  (* From inside an action it runs the others here, since calls from C may nest only so deep. *)
  fun exit code =
    case (!hasBegun, !actions) of
      (true, _ :: _) => (ignore (actNext ()); exit code)
    | _ => SystemCall.exit code

  fun exitAtOnce code = (setAction (fn () => true); StandardOutput.drop (); SystemCall.exit code)
end
