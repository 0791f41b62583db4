{ Cardelli's streams. }

abstype stream == stream with end;

val file == primitive "stream_file" : string -> stream
and save == primitive "stream_save" : string # stream -> unit
and stream == primitive "stream_new" : unit -> stream
and channel == primitive "stream_channel" : string -> stream
and input == primitive "stream_input" : stream # int -> string
and output == primitive "stream_output" : stream # string -> unit
and lookahead == primitive "stream_lookahead" : stream # int # int -> string
and caninput == primitive "stream_can_input" : stream -> bool
and terminal == primitive "stream_terminal" () : stream;
