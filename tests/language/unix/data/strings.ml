{ The string library, at the ends of its ranges. }
{ mode: toplevel }
size "", size "four";                              { expect: 0,4 : int # int }
"" ^ "", "" ^ "a" ^ "";                            { expect: "","a" : string # string }
extract("window", 1, 6), extract("window", 6, 1);  { expect: "window","w" : string # string }
extract("window", 3, 0), extract("window", 7, 0);  { expect: "","" : string # string }
extract("window", 0, 1);                           { expect: Exception: extract }
extract("window", 6, 2);                           { expect: Exception: extract }
extract("window", 2, ~1);                          { expect: Exception: extract }
extract("window", 8, 0);                           { expect: Exception: extract }
extract("window", 1073741823, 1073741823);         { expect: Exception: extract }
extract("window", 1, 4294967297);                  { expect: Exception: extract }
explode "", explode "hi";
    { expect: [],["h"; "i"] : string list # string list }
implode nil, implode ["ab"; ""; "c"];              { expect: "","abc" : string # string }
explodeascii "Az", implodeascii [72; 105];         { expect: [65; 122],"Hi" : int list # string }
explodeascii(implodeascii [0; 255]);               { expect: [0; 255] : int list }
implodeascii [256];                                { expect: Exception: implodeascii }
implodeascii [~1];                                 { expect: Exception: implodeascii }
size("a\N" ^ "b"), "a\Nb" = "a\Nc";                { expect: 3,false : int # bool }
