(* Standard output's buffer is the machine's, which keeps it in order with the top level's answers.
   `print` goes straight there, and so needs none of TextIO, until a program reaches TextIO.stdOut
   and could redirect it. *)

structure StandardOutput = struct
  (* With `true`, it also flushes. *)
  val write : 'stringOrChar * bool -> unit = primitive "standard_output"
  val drop : unit -> unit = primitive "standard_output_drop"
  val name = "<stdOut>"

  fun printDirectly (text : string) =
    write (text, true) handle cause as SysErr _ =>
      raise IO.Io {name = name, function = "output", cause = cause}

  val printer = ref printDirectly
  fun print text = !printer text
end
