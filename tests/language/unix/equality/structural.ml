{ Data is compared by its structure, and references by their identity. }
{ mode: toplevel }
() = (), true <> false;                                 { expect: true,true : bool # bool }
"ab" = "a" ^ "b", "ab" = "abc", "" = "";
    { expect: true,false,true : bool # bool # bool }
(1, ("a", [true])) = (1, ("a", [true]));                { expect: true : bool }
(1, ("a", [true])) = (1, ("a", [false]));               { expect: false : bool }
[1; 2] = [1], [[1]; []] <> [[1]; []];                   { expect: false,false : bool # bool }
nil = tl [1];                                           { expect: true : bool }
[65536 * 65536] = [4294967296];                         { expect: true : bool }
let val r == ref 1 in r = r, r = ref 1, [r] = [r] end;
    { expect: true,false,true : bool # bool # bool }
let type rec t == e | a of t | b of t in [a e = a e; a e = b e; e = a e; a(b e) = a(b e)] end;
    { expect: [true; false; false; true] : bool list }
map (op =) [1, 1; 1, 2];                                { expect: [true; false] : bool list }
fun (a, b). a = b & size a > 0;                         { expect: fun : (string # string) -> bool }
let val same(a, b) == a = b in same(2, 2) end;          { expect: true : bool }
