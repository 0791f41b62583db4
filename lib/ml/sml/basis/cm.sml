(* SML/NJ's Compilation Manager, as far as programs call it. `use` does the work. *)

structure CM = struct
  (* A project that cannot be read or compiled makes `use` fail, after it has said why. *)
  fun make file = (use file; true) handle cause => exnName cause <> "use" andalso raise cause

  val autoload = make
end
