{ The program's surroundings: its arguments, environment, clocks and standard streams. }

module System
body
  { These two are functions so that a saved image sees those of its own process. }
  val programname == primitive "program_name" : unit -> string
  and arguments == primitive "program_arguments" : unit -> string list;

  val getenv == primitive "getenv" : string -> string
  and exit == primitive "exit" : int -> 'a
  and saveimage == primitive "save_image" : string # (unit -> unit) -> unit;

  { In microseconds. }
  val cputime == primitive "cpu_time" : unit -> int
  and walltime == primitive "wall_time" : unit -> int;

  val errors == primitive "stream_errors" () : stream
  and readline == primitive "stream_read_line" : stream -> string
  and endofstream == primitive "stream_at_end" : stream -> bool
  and flush == primitive "stream_flush" : stream -> unit
  and endoutput == primitive "stream_close" : stream -> unit
end;
