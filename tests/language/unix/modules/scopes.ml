{ An import is a declaration like any other, and loads its module when it is first evaluated. }
val say s == output (terminal, s ^ "\L");
module Loud body val word == (output (terminal, "loading Loud\L"); "loud") end;
module Never body val never == (output (terminal, "loading Never\L"); "never") end;
module Lazy body val choose b == if b then let import Loud in word end else let import Never in never end end;
module Sealed body abstype t == t of int with val zero == t 0 and next (t n) == t (n + 1) and read (t n) == n end end;
import Lazy;
say "imported";                         { expect: imported }
say (choose true);                      { expect: loading Loud } { expect: loud }
say (choose true);                      { expect: loud }
val word == "outer";
say ((word where import Loud end) ^ word);      { expect: loudouter }
local import Loud in val twice == word ^ word end;
say (twice ^ word);                     { expect: loudloudouter }

val step x == let import Sealed in next x end;
val rec repeat (0, x) == x | repeat (n, x) == repeat (n - 1, step x);
let import Sealed in say (stringofint (read (repeat (300, zero)))) end;     { expect: 300 }

{ A body that escapes has not been loaded, so it runs again. }
module Tries body val tries == ref 0 end;
module Shaky body import Tries; val result == (tries := !tries + 1; if !tries < 2 then escape "early" else "late") end;
val try () == (let import Shaky in result end) ?\ e. e;
say (try () ^ try () ^ try ());         { expect: earlylatelate }
