{ References are shared, and `ref` is a constructor. }
{ mode: toplevel }
val r == ref "old";                                  { expect: > val r == ref "old" : string ref }
val twice == [r; r];
    { expect: > val twice == [ref "old"; ref "old"] : string ref list }
hd twice := "new";                                   { expect: () : unit }
twice;
    { expect: [ref "new"; ref "new"] : string ref list }
val contents(ref x) == x;                            { expect: > val contents : 'a ref -> 'a }
contents r;                                          { expect: "new" : string }
map (op !) (map ref [1; 2]);                         { expect: [1; 2] : int list }
(op :=) (r, "by op");                                { expect: () : unit }
!r;                                                  { expect: "by op" : string }
let val rr == ref(ref 1) in (!rr := 2; !(!rr)) end;  { expect: 2 : int }
ref(1, 2);                                           { expect: ref(1,2) : (int # int) ref }
case r of ref "by op". 1 | ref $. 2;                 { expect: 1 : int }
