val try f == output(terminal, "<" ^ (f () ?\ e. "escaped " ^ e) ^ ">\L");
val rec all s == if caninput s then input(s, 1) ^ all s else "";
val holding text == let val s == stream () in output(s, text); s end;
val s == holding "one two";
input(s, 4);
save("data", s);
val before == file "data";
save("data", holding "three");
try (fun (). all s);                        { expect: <two> }
try (fun (). all before);                   { expect: <two> }
output(file "data", " and more");
try (fun (). all (file "data"));            { expect: <three> }
save("data", stream ());
try (fun (). all (file "data"));            { expect: <> }
try (fun (). all (file "missing"));         { expect: <> }

val bytes == "\N\R\L\#\D";
save("bytes", holding bytes);
try (fun (). if all (file "bytes") = bytes then "same" else "changed");  { expect: <same> }

try (fun (). all (file "."));               { expect: <escaped file> }
try (fun (). all (file ""));                { expect: <escaped file> }
try (fun (). all (file "bytes\Nx"));        { expect: <escaped file> }
try (fun (). (save(".", s); ""));           { expect: <escaped save> }
try (fun (). (save("missing/x", s); ""));   { expect: <escaped save> }
