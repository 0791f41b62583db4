{ The list constructors and the library. }
{ mode: toplevel }
nil;                                                        { expect: [] : 'a list }
[nil];                                                      { expect: [[]] : 'a list list }
1 :: [2], op :: (3, nil);
    { expect: [1; 2],[3] : int list # int list }
[[1]; []; [2; 3]];
    { expect: [[1]; []; [2; 3]] : int list list }
[1, "a"; 2, "b"];
    { expect: [(1,"a"); (2,"b")] : (int # string) list }
null nil, null [nil];                                       { expect: true,false : bool # bool }
hd [4; 5], tl [4; 5], tl [4];
    { expect: 4,[5],[] : int # int list # int list }
hd nil + 1;                                                 { expect: Exception: hd }
tl nil @ [1];                                               { expect: Exception: tl }
length nil, length [[1]; [2]];                              { expect: 0,2 : int # int }
nil @ [1], [1] @ nil, [1; 2] @ [3];
    { expect: [1],[1],[1; 2; 3] : int list # int list # int list }
rev [1; 2; 3];                                              { expect: [3; 2; 1] : int list }
map size nil, map size ["a"; ""];
    { expect: [],[1; 0] : int list # int list }
fold (op -) [10; 4; 1] 0;                                   { expect: 7 : int }
fold (op ^) ["a"; "b"] "z", revfold (op ^) ["a"; "b"] "z";
    { expect: "abz","baz" : string # string }
fold (op +) nil 9, revfold (op +) nil 9;                    { expect: 9,9 : int # int }
