{ Delimiters need no spaces around them. }
{ mode: toplevel }
(fun($,x).x)(1,[2;3]);   { expect: [2; 3] : int list }
hd[(1,2);(3,4)];         { expect: 1,2 : int # int }
size"abc";               { expect: 3 : int }
(fun 1.2|n.n)1;          { expect: 2 : int }
if true then"a"else"b";  { expect: "a" : string }
