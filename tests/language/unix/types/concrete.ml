{ Constructors build values, print them, and are functions too. }
{ mode: toplevel }
type shape == dot | circle of int | box of int # int;
    { expect: > type shape == dot | circle of int | box of int # int }
    { expect: | con dot : shape }
    { expect: | con circle : int -> shape }
    { expect: | con box : (int # int) -> shape }
[dot; circle 2; box(3, 4)];
    { expect: [dot; circle 2; box(3,4)] : shape list }
map circle [1], map box [2, 3];
    { expect: [circle 1],[box(2,3)] : shape list # shape list }
let val sides == (5, 6) in box sides end;              { expect: box(5,6) : shape }
case box(7, 8) of box sides. sides | $. (0, 0);        { expect: 7,8 : int # int }
type 'a maybe == nothing | just of 'a;
    { expect: > type 'a maybe == nothing | just of 'a }
    { expect: | con nothing : 'a maybe }
    { expect: | con just : 'a -> 'a maybe }
just(1, "a");
    { expect: just(1,"a") : (int # string) maybe }
map (fun just(just n). n | just nothing. 1 | nothing. 0) [nothing; just nothing; just(just 2)];
                                                       { expect: [0; 1; 2] : int list }
type ('a, 'b) either == left of 'a | right of 'b;
    { expect: > type ('a,'b) either == left of 'a | right of 'b }
    { expect: | con left : 'a -> ('a,'b) either }
    { expect: | con right : 'a -> ('b,'a) either }
[left 1; right "r"];
    { expect: [left 1; right "r"] : (int,string) either list }
