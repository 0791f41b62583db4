(* mode: toplevel *)
(* Rules 10, 11, 30 and 31. *)
exception Plain and Coded of int * string;
  (* expect: exception Plain *)
  (* expect: exception Coded of int * string *)
exception Other = Coded;  (* expect: exception Other of int * string *)
(raise Other (1, "a")) handle Plain => 0 | Coded (n, _) => n;  (* expect: val it = 1 : int *)
fun fresh () = let exception E in (E, fn E => true | _ => false) end;
  (* expect: val fresh = fn : unit -> exn * (exn -> bool) *)
let val (e1, is1) = fresh () val (e2, _) = fresh () in (is1 e1, is1 e2) end;
  (* expect: val it = (true, false) : bool * bool *)
(raise Plain) handle Coded _ => 0;  (* expect: uncaught exception Plain *)
map exnName [Plain, Other (1, ""), Div, Fail "x"];
  (* expect: val it = ["Plain", "Coded", "Div", "Fail"] : string list *)
fun kind (SOME Div) = 1 | kind (SOME (Fail "")) = 2 | kind (SOME (Coded (3, _))) = 3 | kind _ = 0;
  (* expect: val kind = fn : exn option -> int *)
map kind [SOME Div, SOME (Fail ""), SOME (Fail "x"), SOME (Coded (3, "")), NONE];
  (* expect: val it = [1, 2, 0, 3, 0] : int list *)
(1 div 0 handle Div => 1, 4611686018427387903 + 1 handle Overflow => 2, ord (String.sub ("", 0)) handle Subscript => 3);
  (* expect: val it = (1, 2, 3) : int * int * int *)
let exception Div in 1 div 0 handle Div => 0 end;  (* expect: uncaught exception Div *)
(let val true = false in 0 end) handle Bind => 1;  (* warning: This binding is not exhaustive *)
  (* expect: A missing case is: false *)
  (* expect: val it = 1 : int *)
exception Rich of {list : char list, maybe : (word * real) option, inner : exn, f : int -> int};
  (* expect: exception Rich of {f : int -> int, *)
  (* expect: inner : exn, *)
  (* expect: list : char list, *)
  (* expect: maybe : (word * real) option} *)
raise Rich {list = [#"a"], maybe = SOME (0w16, 0.5), inner = Fail "\n", f = ~};
  (* expect: uncaught exception Rich {f = -, inner = Fail "\n", list = [#"a"], maybe = SOME (0wx10, 0.5)} *)
raise 1;  (* error: This is raised, but is not an exception *)
  (* expect: Expected: exn *)
  (* expect: Found: int *)
exception Wrong = SOME;  (* error: SOME is not an exception *)
