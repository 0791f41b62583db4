{ This `fun` is a match, though it starts like the declaration of a later ML. }
type t == op = of int # int;
val show n == output(terminal, stringofint n ^ "\L");
show ((fun a = b. a + b) (1 = 2));                  { expect: 3 }
show ((fun [a = $; $ = b]. a * b) [3 = 4; 5 = 6]);  { expect: 18 }
