{ Integers are runs of digits, and negation is a function. }
{ mode: toplevel }
007;                       { expect: 7 : int }
~0;                        { expect: 0 : int }
~ 5;                       { expect: ~5 : int }
~(~5);                     { expect: 5 : int }
map ~ [1; ~2];             { expect: [~1; 2] : int list }
1073741823, 1073741824;    { expect: 1073741823,1073741824 : int # int }
~1073741824, ~1073741825;  { expect: ~1073741824,~1073741825 : int # int }
