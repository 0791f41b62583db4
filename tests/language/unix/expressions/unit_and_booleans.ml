{ Unit, and the boolean operators. }
{ mode: toplevel }
();                                                        { expect: () : unit }
(fun (). 1) ();                                            { expect: 1 : int }
not true, not false;                                       { expect: false,true : bool # bool }
[true & true; true & false; false & true; false & false];
    { expect: [true; false; false; false] : bool list }
[true or true; true or false; false or true; false or false];
    { expect: [true; true; true; false] : bool list }
true or escape "both run";                                 { expect: Exception: both run }
false & escape "both run";                                 { expect: Exception: both run }
fold (op &) [true; false] true, fold (op or) [true; false] false;
                                                           { expect: false,true : bool # bool }
