{ The four orderings and equality, on both sides of zero. }
{ mode: toplevel }
val all(a, b) == [a < b; a <= b; a = b; a <> b; a >= b; a > b];
                                  { expect: > val all : (int # int) -> bool list }
all(1, 2);                        { expect: [true; true; false; true; false; false] : bool list }
all(2, 2);                        { expect: [false; true; true; false; true; false] : bool list }
all(1, ~2);                       { expect: [false; false; false; true; true; true] : bool list }
all(~1073741824, 1073741823);     { expect: [true; true; false; true; false; false] : bool list }
all(1073741824, 1073741823);      { expect: [false; false; false; true; true; true] : bool list }
all(1073741824 - 1, 1073741823);  { expect: [false; true; true; false; true; false] : bool list }
