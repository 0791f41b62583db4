{ A script stops at its first error. }
val say s == output(terminal, s ^ "\L");

say "one";   { expect: one }
say zzzzzz;  { error: Unbound Identifier: zzzzzz }
say "three";
