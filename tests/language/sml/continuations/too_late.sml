(* A phrase that was compiled to run once must not be entered again. *)
(* mode: toplevel *)
val hook = ref (fn () => ());  (* expect: val hook = ref fn : (unit -> unit) ref *)
val () = use "late.sml" val () = !hook () val lost = 1;
  (* expect: This phrase began before callcc was loaded: put a ; after its use *)
val () = !hook ();  (* expect: captured *)
