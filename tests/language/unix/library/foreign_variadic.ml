import Foreign Real;
val try f == output(terminal, (f () ?\ e. e ^ ": " ^ foreignerror ()) ^ "\L");
val text == buffer 100;
val format rest == foreign "" "snprintf" (takes cbuffer (takes csize (takes cstring (variadic rest)))) text 100;
val shown $ == stringat (bufferpointer text);
val done == returns cint;

try (fun (). shown (format done "plain"));      { expect: plain }
try (fun (). shown (format (takes cstring (takes cdouble (takes clong done))) "%s %.2f %ld" "a" (real 3) ~5));
                                                { expect: a 3.00 -5 }
{ Narrow arguments are promoted. }
try (fun (). shown (format (takes cfloat (takes cchar (takes cushort done))) "%g %d %d" (realofstring "1.5") ~3 65535));
                                                { expect: 1.5 -3 65535 }
try (fun (). shown (format (takes cchar done) "%d" 128));
                                { expect: foreign: a number is out of range for a signed integer of 8 bits }
try (fun (). shown (format (variadic done)));   { expect: foreign: snprintf: C functions of this type are not supported }
try (fun (). shown (foreign "" "printf" (variadic (takes cint done))));
                                                { expect: foreign: printf: C functions of this type are not supported }
try (fun (). shown (foreign "" "atexit" (takes (callback (takes cint (variadic done))) done)));
                                                { expect: foreign: atexit: C functions of this type are not supported }

writebuffer (text, 0, "ab\Ncd");
try (fun (). stringat (offset (bufferpointer text, 1)));                    { expect: b }
try (fun (). stringofint (size (bytesat (bufferpointer text, 5))));         { expect: 5 }
try (fun (). stringat nullpointer);                         { expect: foreign: the pointer is null }
try (fun (). bytesat (bufferpointer text, ~1));             { expect: foreign: a length is out of range }
try (fun (). shown text);                                   { expect: ab }

{ ML's own failed system calls leave errno alone. }
val close == foreign "" "close" (takes cint done) and atoi == foreign "" "atoi" (takes cstring done);
val error () == stringofint (errno ());
try (fun (). (close ~1; file "absent"; error ()));          { expect: 9 }
try (fun (). (atoi "1"; error ()));                         { expect: 9 }
try (fun (). (seterrno 0; atoi "1"; error ()));             { expect: 0 }
