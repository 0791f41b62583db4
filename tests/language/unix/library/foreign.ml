import Foreign Real;
val libc == foreign "libc.so.6";
val try f == output(terminal, (f () ?\ e. e ^ ": " ^ foreignerror ()) ^ "\L");
val number f == try (stringofint o f);

val abs == libc "abs" (takes cint (returns cint));
number (fun (). abs ~2147483647);   { expect: 2147483647 }
number (fun (). abs 2147483648);    { expect: foreign: a number is out of range for a signed integer of 32 bits }
val swap == libc "htons" (takes cushort (returns cushort));
number (fun (). swap 255);          { expect: 65280 }
number (fun (). swap ~1);           { expect: foreign: a number is out of range for an unsigned integer of 16 bits }
val parse result == libc "strtoull" (takes cstring (takes cpointer (takes cint (returns result))));
number (fun (). parse cuint64 "ffffffffffffffff" nullpointer 16);   { expect: 18446744073709551615 }
number (fun (). parse cint64 "ffffffffffffffff" nullpointer 16);    { expect: -1 }

val find == libc "strchr" (takes cstring (takes cint (returns cstring)));
try (fun (). find "key=value" 61);  { expect: =value }
try (fun (). find "key" 61);        { expect: foreign: a string is a null pointer }
try (fun (). find "a\Nb" 98);       { expect: foreign: a C string cannot hold a NUL }
number (fun (). libc "getpagesize" (takes cvoid (returns cint)) () mod 1024);   { expect: 0 }

val scale == foreign "libm.so.6" "ldexp" (takes cdouble (takes cint (returns cdouble)));
val root == foreign "libm.so.6" "sqrtf" (takes cfloat (returns cfloat));
try (fun (). stringofreal (root (scale (real 9) ~2)));              { expect: 1.5 }

val bytes == bufferofstring "abcdef";
libc "memset" (takes cbuffer (takes cint (takes csize (returns cvoid)))) bytes 42 2;
poke cchar (offset (bufferpointer bytes, 5), 33);
try (fun (). readbuffer (bytes, 0, 6));     { expect: **cde! }
try (fun (). readbuffer (bytes, 1, 6));     { expect: foreign: the bytes are outside the buffer }
number (fun (). peek cint nullpointer);     { expect: foreign: the pointer is null }

val outcome f == output(terminal, ((f (); "bound") ?\ e. e) ^ "\L");
outcome (fun (). libc "no_such_symbol" (takes cint (returns cint)));            { expect: foreign }
outcome (fun (). foreign "libmissing.so" "f" (takes cint (returns cint)));      { expect: foreign }
outcome (fun (). libc "malloc" (takes csize (returns cbuffer)));                { expect: foreign }
