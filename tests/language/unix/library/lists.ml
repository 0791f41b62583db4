import Lists;
val say s == output(terminal, s ^ "\L");
val text list == implode (map (fun n. stringofint n ^ ";") list);
val show list == say ("[" ^ text list ^ "]");
val number f == say (stringofint (f ()) ?\ e. e);
val truth b == if b then 1 else 0;
val odd n == n mod 2 = 1;

show (range (~1, 2) @ range (1, 0));                            { expect: [-1;0;1;2;] }
show (tabulate (fun n. n * n) 3 @ tabulate ~ ~1);               { expect: [1;4;9;] }
show (filter odd (range (1, 6)));                               { expect: [1;3;5;] }
show ((fun (a, b). a @ 0 :: b) (partition odd (range (1, 5)))); { expect: [1;3;5;0;2;4;] }
show (takewhile odd [1; 3; 4; 5]);                              { expect: [1;3;] }
show (dropwhile odd [1; 3; 4; 5]);                              { expect: [4;5;] }
show (flatten (map (fun n. take n [1; 2]) [~1; 0; 1; 5]));      { expect: [1;1;2;] }
show (flatten (map (fun n. drop n [1; 2]) [~1; 1; 5]));         { expect: [1;2;2;] }
show (map truth [exists odd [2; 3]; exists odd nil; all odd [1; 2]; all odd nil]); { expect: [1;0;0;1;] }
show (map truth [member (op =) 2 [1; 2]; member (op =) "a" ["b"]]);                { expect: [1;0;] }
show ((op @) (unzip (zip ([1; 2; 3], [4; 5]))));                { expect: [1;2;4;5;] }
show (map sum (group (op =) [1; 1; 2; 1]));                     { expect: [2;2;1;] }
number (fun (). find odd [2; 5; 7]);                            { expect: 5 }
number (fun (). find odd [2]);                                  { expect: find }
number (fun (). assoc (op =) "b" ["a", 1; "b", 2; "b", 3]);     { expect: 2 }
number (fun (). assoc (op =) "c" ["a", 1]);                     { expect: assoc }
app (fun n. number (fun (). nth ([7; 8], n))) [0; 2; 3];        { expect: nth } { expect: 8 } { expect: nth }
app (fun l. number (fun (). last l)) [[1; 2]; nil];             { expect: 2 } { expect: last }

{ Tests go from left to right, and no further than they must. }
exists (fun n. (show [n]; odd n)) [2; 3; 4];                    { expect: [2;] } { expect: [3;] }

show (sort (op <) nil @ sort (op >=) [1; 3; 1; 2]);             { expect: [3;2;1;1;] }
show (sort (fun (a, b). a div 10 < b div 10) [31; 12; 33; 11; 32; 20; 13]); { expect: [12;11;13;20;31;33;32;] }
show [truth (sort (op <) (map (fun n. n * 37 mod 101) (range (1, 100))) = range (1, 100))]; { expect: [1;] }
