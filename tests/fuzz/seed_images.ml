{ Writes small modules and saved functions of every kind of object, as seeds for the image target. }
module Kinds body
  type rec 'a tree == leaf | node of 'a tree # 'a # 'a tree;
  abstype 'a box == box of 'a ref
  with val wrap x == box (ref x) and unwrap (box r) == !r end;
  val rec size leaf == 0 | size (node (l, _, r)) == size l + 1 + size r;
  val plus == op +
end;
module Loops body
  val rec sum (0, a) == a | sum (n, a) == sum (n - 1, a + n * 100000000000000000000);
  val guard f x == (f x ? escape "no") ?? ["no"] (while x > 0 do (); 3);
  val word 1 == "one" | word 2 == "two" | word 3 == "three" | word _ == "many"
end;
import System Real;
val cell == ref (fun (). 0) and table == array (1, 3, "x") and big == 123456789012345678901234567890;
cell := (fun (). !cell () + 1);
saveimage ("cycle.fam", fun (). (!cell (); ()));
saveimage ("data.fam", fun (). (table update (1, stringofint big); output (terminal, table sub 2)));
val pipe == stream () and half == real 1;
saveimage ("stream.fam", fun (). (output (pipe, stringofreal half); output (errors, "e")));
saveimage ("late.fam", fun (). let import Loops in output (terminal, word 2) end);
