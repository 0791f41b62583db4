{ mode: toplevel }
{ A later use settles the type of a compared part, even one that is inside a reference too. }
let val f (r, x) == (r, x) = (ref x, x) in f (ref 1, 1) end;    { expect: false : bool }
let val f (r, x) == (x, r) = (x, ref x) in f (ref 1, 1) end;    { expect: false : bool }
let val f (r : 'a ref) == r = r in f (ref 1), f (ref "a") end;  { expect: true,true : bool # bool }
