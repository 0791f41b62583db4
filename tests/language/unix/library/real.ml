import Real;
val say s == output(terminal, s ^ "\L");
val show x == say (stringofreal x);
val whole f text == say (stringofint (f (realofstring text)) ?\ e. e);
show (addreal (realofstring "0.1", realofstring "0.2"));    { expect: 0.30000000000000004 }
show (divreal (subreal (real 1, real 8), real 2));          { expect: -3.5 }
show (absreal (negreal (real 0)));                          { expect: 0.0 }
show (mulreal (sqrt (real 16), pow (real 2, real 70)));     { expect: 4.722366482869645E21 }
show (divreal (real ~1, real 0));                           { expect: -inf }
show (ln (real ~1));                                        { expect: nan }
show (mulreal (real 4, arctan (real 1)));                   { expect: 3.141592653589793 }
show (cos pi);                                              { expect: -1.0 }
show (realofstring "~1.5e~7");                              { expect: -1.5E-7 }
whole floor "-2.5";     { expect: -3 }
whole ceiling "-2.5";   { expect: -2 }
whole round "2.5";      { expect: 2 }
whole round "3.5";      { expect: 4 }
whole truncate "-2.9";  { expect: -2 }
whole floor "1E22";     { expect: 10000000000000000000000 }
whole round "inf";      { expect: round }
whole round "1.";       { expect: realofstring }
whole round "0x10";     { expect: realofstring }
val nan == realofstring "nan";
say (if eqreal (nan, nan) or lereal (nan, nan) then "ordered" else "unordered"); { expect: unordered }
