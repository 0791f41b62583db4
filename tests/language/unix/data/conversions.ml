{ Between integers and strings. }
{ mode: toplevel }
map stringofint [0; 42; ~42];                { expect: ["0"; "42"; "-42"] : string list }
map intofstring ["0"; "042"; "-42"; "~42"];  { expect: [0; 42; ~42; ~42] : int list }
intofstring "98765432109876543210" + 1;      { expect: 98765432109876543211 : int }
intofstring "";                              { expect: Exception: intofstring }
intofstring "-";                             { expect: Exception: intofstring }
intofstring "12a";                           { expect: Exception: intofstring }
intofstring "1 2";                           { expect: Exception: intofstring }
intofstring "--1";                           { expect: Exception: intofstring }
