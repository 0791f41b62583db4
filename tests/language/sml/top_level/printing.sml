(* mode: toplevel *)
PolyML.makestring ([1, 2], SOME "a", {x = 1.5});
  (* expect: val it = "([1, 2], SOME \"a\", {x = 1.5})" : string *)
map PolyML.makestring [#"a"];  (* expect: val it = ["#\"a\""] : string list *)
PolyML.print (0w1, true);
  (* expect: (0wx1, true) *)
  (* expect: val it = (0wx1, true) : word * bool *)
OS.Process.success;  (* expect: val it = - : OS.Process.status *)
Posix.ProcEnv.getppid () = Posix.ProcEnv.getpid ();  (* expect: val it = false : bool *)
Posix.ProcEnv.getpid;  (* expect: val it = fn : unit -> Posix.Process.pid *)
Control.Print.printLength := 3;  (* expect: val it = () : unit *)
[1, 2, 3, 4];  (* expect: val it = [1, 2, 3, ...] : int list *)
Control.Print.stringDepth := 2;  (* expect: val it = () : unit *)
"abc";  (* expect: val it = "ab"... : string *)
Control.Print.printDepth := 3;  (* expect: val it = () : unit *)
[[[[1]]]];  (* expect: val it = [[[...]]] : int list list list list *)
PolyML.print_depth 0;
print "only this\n";  (* expect: only this *)
