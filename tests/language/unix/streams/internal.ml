val try f == output(terminal, "<" ^ (f () ?\ e. "escaped " ^ e) ^ ">\L");
val s == stream ();
val state () == if caninput s then "some" else "none";
try state;                                  { expect: <none> }
output(s, "first ");
output(s, "second");
try (fun (). lookahead(s, 7, 6));           { expect: <second> }
try (fun (). lookahead(s, 13, 0));          { expect: <> }
try (fun (). lookahead(s, 8, 6));           { expect: <escaped lookahead> }
try (fun (). lookahead(s, 0, 1));           { expect: <escaped lookahead> }
try (fun (). lookahead(s, 1, ~1));          { expect: <escaped lookahead> }
try (fun (). input(s, 6));                  { expect: <first > }
try (fun (). input(s, ~1));                 { expect: <escaped input> }

{ A read that fails takes nothing. }
try (fun (). input(s, 7));                  { expect: <escaped input> }
try (fun (). input(s, 6));                  { expect: <second> }
try (fun (). input(s, 0));                  { expect: <> }
try state;                                  { expect: <none> }
