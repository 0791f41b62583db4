{ What reaches a reference or an array has one type. }
{ mode: toplevel }
let val cell x == ref x in !(cell 1), !(cell "a") end;  { expect: 1,"a" : int # string }
let val twin == map (fun x. x, x) in twin [1], twin [()] end;
    { expect: [(1,1)],[((),())] : (int # int) list # (unit # unit) list }
let val r == ref nil in (r := [1]; !r) end;             { expect: [1] : int list }
let val r == ref nil in (r := [1]; not(hd(!r))) end;    { error: Type Clash in: (not(hd(!r))) }
                                                        { expect: Looking for :  bool }
                                                        { expect: I have found : int }
let val a == array(0, 1, nil) in (a update (0, [1]); size(hd(a sub 0))) end; { error: Type Clash in: (size(hd(a sub 0))) }
    { expect: Looking for :  string }
    { expect: I have found : int }
let val a == arrayoflist(0, [nil]) in (a update (0, [1]); size(hd(a sub 0))) end; { error: Type Clash in: (size(hd(a sub 0))) }
    { expect: Looking for :  string }
    { expect: I have found : int }
let val make == ref; val r == make nil in (r := [1]; r := ["a"]) end; { error: Type Clash in: (r := ["a"]) }
                                                        { expect: Looking for :  int }
                                                        { expect: I have found : string }
let val [r] == map ref [nil] in (r := [1]; r := ["a"]) end; { error: Type Clash in: (r := ["a"]) }
                                                        { expect: Looking for :  int }
                                                        { expect: I have found : string }
let val swap == let val r == ref nil in fun x. (!r, r := x) end in swap [1], swap ["a"] end; { error: Type Clash in: (swap ["a"]) }
                                                        { expect: Looking for :  int }
                                                        { expect: I have found : string }
let val apply f x == f x; val r == apply ref nil in (r := [1]; r := ["a"]) end; { error: Type Clash in: (r := ["a"]) }
                                                        { expect: Looking for :  int }
                                                        { expect: I have found : string }
let type 'a box == box of 'a ref; val box r == box(ref nil) in (r := [1]; r := ["a"]) end; { error: Type Clash in: (r := ["a"]) }
                                                        { expect: Looking for :  int }
                                                        { expect: I have found : string }
