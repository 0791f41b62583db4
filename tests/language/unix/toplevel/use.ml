{ `use` loads a file's phrases, and files may load others. }
{ mode: toplevel }
use "outer.ml";  { expect: > val inner == 2 : int }
                 { expect: > val outer == 6 : int }
inner + outer;   { expect: 8 : int }
