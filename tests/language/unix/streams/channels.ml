val try f == output(terminal, "<" ^ (f () ?\ e. "escaped " ^ e) ^ ">\L");
val echo == channel "cat";
try (fun (). if caninput echo then "some" else "none");     { expect: <none> }
output(echo, "there and back");
try (fun (). lookahead(echo, 11, 4));       { expect: <back> }
try (fun (). input(echo, 14));              { expect: <there and back> }

val short == channel "printf abc";
try (fun (). input(short, 4));              { expect: <escaped input> }
try (fun (). input(short, 3));              { expect: <abc> }

{ Far more than the pipes hold goes out before any is read back. }
val rec double (s, n) == if n = 0 then s else double(s ^ s, n - 1);
val much == double("0123456789abcdef", 16);
output(echo, much);
output(echo, much);
try (fun (). if input(echo, 2 * size much) = much ^ much then "same" else "changed"); { expect: <same> }

try (fun (). (output(short, much); ""));    { expect: <escaped output> }
