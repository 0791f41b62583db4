{ Every escape sequence of strings. }
{ mode: toplevel }
explodeascii "\R\L\T\B\E\N\D";            { expect: [13; 10; 9; 8; 27; 0; 127] : int list }
map size ["\1"; "\5"; "\9"; "\0"];        { expect: [1; 5; 9; 10] : int list }
"a\2b";                                   { expect: "a  b" : string }
explodeascii "\^A\^Z\^[";                 { expect: [1; 26; 27] : int list }
explodeascii "\"\\\q";                    { expect: [34; 92; 113] : int list }
explodeascii "\#A\#\L\#\N\#\D";           { expect: [193; 138; 128; 255] : int list }
explodeascii "\#\^A";                     { expect: [129] : int list }
implodeascii [13; 10; 9; 8; 27; 0; 127];  { expect: "\R\L\T\B\E\N\D" : string }
implodeascii [1; 34; 92; 35];             { expect: "\^A\"\\#" : string }
implodeascii [193; 138];                  { expect: "\#A\#\L" : string }
