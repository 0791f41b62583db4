{ mode: toplevel }
module Low body val a == 1 and f (x, y) == x + y end;
module High body export val b from import Low; val b == f (a, 1) end end;
module Top body export val c from import High; val c == b end end;
let import Top in c end;        { expect: 2 : int }

{ Neither a new body nor a new order is a new version. }
module Low body local val k == 5 in val f p == (fun (x, y). x * y * k) p end; val a == 3 end;
let import Top in c end;        { expect: 15 : int }

{ A new interface is. Only the modules that import it directly need compiling. }
module Low body val a == 1 and f (x, y) == x - y and extra == () end;
import Top;                     { expect: Module High must be compiled } { expect: Exception: link }
module High body export val b from import Low; val b == f (a, 1) end end;
let import Top in c end;        { expect: 0 : int }

{ An import that waits in a function gets the new body, and can trap `link`. }
val later () == let import Low in a end;        { expect: > val later : unit -> int }
module Low body val a == 8 and f (x, y) == x - y and extra == () end;
later ();                       { expect: 8 : int }
module Low body val a == "eight" end;
later () ?? ["link"] ~1;        { expect: Module Low has a new interface: its importer must be compiled }
                                { expect: ~1 : int }

{ Constructors are part of the interface. }
module Low body type t == x | y end;
module High includes Low body end;
module Low body type t == y | x end;
import High;                    { expect: Module High must be compiled } { expect: Exception: link }
