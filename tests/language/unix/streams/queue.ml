{ Writing runs ahead of reading, so the queue both grows and moves. }
val s == stream ();
val code n == implodeascii [n mod 256];
val rec run (written, read) ==
    if read = 3000 then "in order"
    else (output(s, code written ^ code (written + 1));
          if input(s, 1) = code read then run(written + 2, read + 1) else "out of order");
output(terminal, run(0, 0) ^ "\L");                         { expect: in order }
output(terminal, stringofint (size (input(s, 3000))) ^ "\L");   { expect: 3000 }
