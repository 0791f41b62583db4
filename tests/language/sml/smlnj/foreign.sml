use "facts.sml";
open Foreign
fun libc name = function ("libc.so.6", name)
fun fault action = (ignore (action ()); "") handle Foreign reason => reason
val abs = libc "abs" (takes1 cInt, cInt)
val strtoul = libc "strtoul" (takes3 (cString, cPointer, cInt), cUint64)
val greatest = ("18446744073709551615", Pointer.null, 10)
val upper = convert {toC = ord, fromC = chr} cInt;
facts "calls" (* expect: calls ok *)
  [abs ~3 = 3, strtoul greatest = 0wxFFFFFFFFFFFFFFFF,
   Real.== (function ("libm.so.6", "ldexp") (takes2 (cDouble, cInt), cDouble) (1.5, 2), 6.0),
   libc "getpagesize" (takes0, cInt) () >= 4096, libc "toupper" (takes1 upper, upper) #"a" = #"A",
   libc "strchr" (both (takes1 cString, takes1 upper), cString) ("machine", #"h") = "hine"];
facts "faults" (* expect: faults ok *)
  [String.isSubstring "no_such" (fault (fn () => libc "no_such" (takes0, cInt))),
   fault (fn () => abs huge) <> "", fault (fn () => Pointer.get cInt Pointer.null) <> "",
   fault (fn () => Buffer.read (Buffer.new 2, 1, 2)) <> "", fault (fn () => Buffer.new ~1) <> "",
   raises Overflow (fn () => libc "strtoul" (takes3 (cString, cPointer, cInt), cUlong) greatest),
   (libc "chdir" (takes1 cString, cInt) "no/such/folder"; errno () = SOME Posix.Error.noent),
   (clearErrno (); errno () = NONE)];

val buffer = Buffer.new 40
val start = Buffer.pointer buffer
val snprintf =
  libc "snprintf"
    (variadic (takes3 (cBuffer, cSize, cString),
               takes6 (cInt, cFloat, cString, cChar, cInt64, cBool)), cInt)
val count = snprintf ((buffer, 40, "%d %.1f %s %c %lld %d"), (1, 2.5, "x", #"y", ~7, true));
facts "memory" (* expect: memory ok *)
  [Buffer.read (buffer, 0, count) = "1 2.5 x y -7 1",
   Pointer.getString (Pointer.add (start, 10)) = "-7 1",
   Byte.bytesToString (Pointer.getBytes (start, 3)) = "1 2",
   (Pointer.set cInt16 (start, ~2); Pointer.get cUint16 start = 0wxFFFE),
   Pointer.address (Pointer.add (start, 1)) - Pointer.address start = 0w1,
   Pointer.sizeOf cDouble = 8, start <> Pointer.null, Buffer.size buffer = 40];

val qsort =
  libc "qsort" (takes4 (cBuffer, cSize, cSize, callback (takes2 (cPointer, cPointer), cInt)), cVoid)
val letters = Buffer.fromString "machine"
val code = ord o Pointer.get cChar;
facts "callbacks" (* expect: callbacks ok *)
  [(qsort (letters, 7, 1, fn (a, b) => code a - code b); Buffer.read (letters, 0, 7) = "acehimn"),
   raises Div (fn () => qsort (letters, 7, 1, fn _ => raise Div))];
