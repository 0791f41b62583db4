val say s == output(terminal, s ^ "\L");
val again s == say (stringofint (intofstring s) ?\ e. e);
again "-0";                                             { expect: 0 }
again "~12";                                            { expect: -12 }
again "0000000000000000000000000000000000000000000042"; { expect: 42 }
again "-123456789012345678901234567890123456789012";    { expect: -123456789012345678901234567890123456789012 }
again "";      { expect: intofstring }
again "-";     { expect: intofstring }
again " 1";    { expect: intofstring }
again "1x";    { expect: intofstring }
again "1\N";   { expect: intofstring }

val rec factorial n == if n = 0 then 1 else n * factorial(n - 1);
val digits == stringofint (factorial 1000);
say (stringofint (size digits) ^ " " ^ extract(digits, 1, 12)); { expect: 2568 402387260077 }
say (stringofint (intofstring digits div factorial 999));       { expect: 1000 }
