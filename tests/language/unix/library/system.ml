{ arguments: one "two words" }
{ input: first }
{ input: second }
import System;
val say s == output(terminal, s ^ "\L");
say (implode (map (fun a. "<" ^ a ^ ">") (arguments ())));  { expect: <one><two words> }
say (getenv "NO_SUCH_VARIABLE_IS_SET" ?\ e. e);             { expect: getenv }
say (if size (getenv "PATH") > 0 then "set" else "empty");  { expect: set }
say (if cputime () >= 0 & walltime () > 1000000000000000 then "clocks" else "wrong"); { expect: clocks }

while not (endofstream terminal) do output(terminal, "> " ^ readline terminal);
                                                            { expect: > first }
                                                            { expect: > second }
say ("<" ^ readline terminal ^ ">");                        { expect: <> }

val sorter == channel "sort";
output(sorter, "pear\Lfig");
endoutput sorter;
output(terminal, readline sorter);                          { expect: fig }
say ((output(sorter, "late"); "sent") ?\ e. e);             { expect: output }

output(errors, "in order\L");                               { expect: in order }
say (readline errors ?\ e. e);                              { expect: input }
output(terminal, "last\L");                                 { expect: last }
exit 7 ? say "trapped";                                     { exit: 7 }
