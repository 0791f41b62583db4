type 'a sub == a of 'a;
type t == b of int sub | c of int sub # string sub | d of int sub list | e of int sub sub -> int;
val show n == output (terminal, stringofint n ^ "\L");
val open (a n : int sub) == n;
val wrap n : int sub == a n;
show (open (wrap 1));                                       { expect: 1 }
let type 'a o == one of 'a; val f (one n : int o) == n in show (f (one 2)) end; { expect: 2 }
show (length ([a 1] : int sub list));                       { expect: 1 }

{ After a constraint it is still the value's operator. }
val row == arrayoflist (0, [5; 6]) and list == 1;
show (row : int array sub 0);                               { expect: 5 }
show (row : int array sub list);                            { expect: 6 }
