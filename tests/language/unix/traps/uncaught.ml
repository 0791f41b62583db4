{ An exception that reaches the top ends a script. }
val say s == output(terminal, s ^ "\L");

say "before";      { expect: before }
escape "gave up";  { expect: Exception: gave up }
say "after";       { exit: 1 }
