(* Saving a function as an image, for SMLofNJ.exportFn. *)

structure Export = struct
  val save : string * (unit -> unit) -> unit = primitive "save_image"

  fun exportFn (name, main : string * string list -> OSProcess.status) : unit =
    let
      val file = if String.isSuffix ".fam" name then name else name ^ ".fam"
      fun start () =
        (Ending.restart (); OSProcess.exit (main (CommandLine.name (), CommandLine.arguments ())))
    in
      Ending.closeStreams (); (* their descriptors would mean other files in the image *)
      save (file, start) handle cause =>
        raise IO.Io {name = file, function = "exportFn", cause = cause};
      OSProcess.exit OSProcess.success
    end
end
