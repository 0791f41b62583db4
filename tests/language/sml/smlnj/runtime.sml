use "facts.sml";
open SMLofNJ
(* arguments: a "b c" *)
val runs = ref 0
val lazy = Susp.delay (fn () => (runs := !runs + 1; if !runs = 1 then raise Div else !runs));
facts "suspensions" (* expect: suspensions ok *)
  [!runs = 0, raises Div (fn () => Susp.force lazy), Susp.force lazy = 2, Susp.force lazy = 2];

val holder = ref (SOME (Array.array (10, 1)))
fun point make = make (valOf (!holder))
val (first, second, third) = (point Weak.weak, point Weak.weak', point MLton.Weak.new)
fun alive () = (isSome (Weak.strong first), Weak.strong' second, isSome (MLton.Weak.get third));
MLton.GC.collect ();
facts "held" [alive () = (true, true, true), Weak.strong first = !holder]; (* expect: held ok *)
holder := NONE;
Internals.GC.doGC 5;
facts "dropped" [alive () = (false, false, false)]; (* expect: dropped ok *)

Internals.GC.messages false;
MLton.GC.setMessages false;
Internals.TDP.mode := false;
facts "system" (* expect: system ok *)
  [getArgs () = ["a", "b c"], getAllArgs () = getCmdName () :: getArgs (),
   getCmdName () = CommandLine.name (), not (Internals.BTrace.mode (SOME true)),
   !Internals.TDP.mode, SysInfo.getOSKind () = SysInfo.UNIX, SysInfo.getArchSize () = 64,
   List.exists (fn entry => entry = ("sysname", SysInfo.getOSName ())) (Posix.ProcEnv.uname ()),
   SysInfo.getHostArch () <> ""];
