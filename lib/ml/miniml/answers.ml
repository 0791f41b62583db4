{ What a script's answers are written with: see frontend/dialects/miniml/script_answers.c. }

val hidden_contents == !;

local
  abstype stream == stream with end;
  val terminal == primitive "stream_terminal" () : stream
  and output == primitive "stream_output" : stream # string -> unit
  and decimal == primitive "string_of_int" : int -> string
  and rounded == primitive "rounded_string_of_real" : real # int -> string
  and size == primitive "Length" : string -> int
  and byte == primitive "StringByte" : string # int -> int
  and character == primitive "character" : int -> string;

  val write text == output (terminal, text);

  val write_bytes (show, text) == each 0
    where rec val each i ==
      if i = size text then () else (write (show (byte (text, i))); each (i + 1)) end;

  val write_number text == write_bytes ((fun 45. "~" | code. character code), text);

  val escaped code ==
    if code > 126 then "\\" ^ decimal code
    else if code = 34 then "\\\""
    else if code = 92 then "\\\\"
    else if code >= 32 then character code
    else if (if code >= 7 then code <= 13 else false) then
      "\\" ^ character (byte ("abtnvfr", code - 7))
    else "\\^" ^ character (code + 64);

  val write_int n == if n < 0 then write_number (decimal n) else write (decimal n);

  val rec close 0 == () | close count == (write ")"; close (count - 1));

  val rec write_cells (Nil, open) == (write "Nil"; close open)
        | write_cells (Cons (head, tail), open) ==
            (write "Cons ("; write_int head; write ","; write_cells (tail, open + 1))
in
  val hidden_write == write
  and hidden_write_int == write_int
  and hidden_write_real x == write_number (rounded (x, 10))
  and hidden_write_string text == (write "\""; write_bytes (escaped, text); write "\"")
  and hidden_write_bool (truth, $ : bool) == write (if truth then "true" else "false")
  and hidden_write_intoption (NONE, $) == write "NONE"
    | hidden_write_intoption (SOME n, false) == (write "SOME "; write_int n)
    | hidden_write_intoption (SOME n, true) == (write "(SOME "; write_int n; write ")")
  and hidden_write_intlist (Cons cell, true) == (write "("; write_cells (Cons cell, 1))
    | hidden_write_intlist (list, $) == write_cells (list, 0)
end;
