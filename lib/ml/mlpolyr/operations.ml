{ The operators of MLPolyR, the fields of its String record, and the start of a program. These are
  in the syntax of ML under Unix, which can give a primitive its type. }

val op + == primitive "Add" : int # int -> int
and op - == primitive "Subtract" : int # int -> int
and op * == primitive "Multiply" : int # int -> int
and op / == primitive "Divide" : int # int -> int
and op % == primitive "Modulo" : int # int -> int
and op = == primitive "Equal" : int # int -> bool
and op <> == primitive "Equal not" : int # int -> bool
and op < == primitive "Less" : int # int -> bool
and op <= == primitive "LessEqual" : int # int -> bool
and op > == primitive "Greater" : int # int -> bool
and op >= == primitive "GreaterEqual" : int # int -> bool
and hidden_negate == primitive "Negate" : int -> int
and hidden_not == primitive "Not" : bool -> bool;

val hidden_hd (x :: $) == x | hidden_hd nil == escape "hd of an empty list"
and hidden_tl ($ :: rest) == rest | hidden_tl nil == escape "tl of an empty list"
and hidden_isnull nil == true | hidden_isnull $ == false;

val hidden_size == primitive "Length" : string -> int
and hidden_sub == primitive "StringByte" : string # int -> int
and hidden_concat == primitive "implode" : string list -> string
and hidden_compare == primitive "string_compare" : string # string -> int
and hidden_fromInt == primitive "string_of_int" : int -> string;

local
  val extract == primitive "extract" : string # int # int -> string
  and parse == primitive "int_of_string" : string -> int;
  val blank (text, i) == hidden_sub (text, i) <= 32;
  val rec trim (text, start, stop) ==
    if start = stop then ""
    else if blank (text, start) then trim (text, start + 1, stop)
    else if blank (text, stop - 1) then trim (text, start, stop - 1)
    else extract (text, start + 1, stop - start)
in
  val hidden_substring (text, start, length) ==
    extract (text, start + 1, length) ?\ reason.
      escape (case reason of "extract". "String.substring out of range" | $. reason);

  val hidden_toInt text ==
    parse (trim (text, 0, hidden_size text)) ?\ reason.
      escape (case reason of "intofstring". "String.toInt of a string that is no integer" | $. reason)
end;

local
  abstype stream == stream with end;
  val terminal == primitive "stream_terminal" () : stream
  and readline == primitive "stream_read_line" : stream -> string
  and output == primitive "stream_output" : stream # string -> unit
in
  val hidden_inputLine () == readline terminal
  and hidden_output text == output (terminal, text)
end;

val hidden_run (main : string # string list -> int) ==
  case main (primitive "program_name" (), primitive "program_arguments" ()) of
    0. () |
    status. primitive "exit" status;
