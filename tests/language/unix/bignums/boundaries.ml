{ Arithmetic where integers change their representation. }
val show n == output(terminal, stringofint n ^ "\L");
val rec power (b, e) == if e = 0 then 1 else b * power(b, e - 1);
val two e == power(2, e);
show (two 30 - 1 + 1);              { expect: 1073741824 }
show (~(two 30) - 1);               { expect: -1073741825 }
show (~(~(two 30)));                { expect: 1073741824 }
show (~(two 30) div ~1);            { expect: 1073741824 }
show (~(two 30) mod ~1);            { expect: 0 }
show (~(two 63) div ~1);            { expect: 9223372036854775808 }
show (two 64 - 1);                  { expect: 18446744073709551615 }
show ((two 64 - 1) * (two 64 - 1)); { expect: 340282366920938463426481119284349108225 }
show (two 126 + two 126);           { expect: 170141183460469231731687303715884105728 }
show (two 200 - two 200);           { expect: 0 }

{ A result that is small again is the same as one that always was. }
show (case two 100 - (two 100 - 7) of 7. 1 | $. 0);     { expect: 1 }
show (if two 100 div two 98 = 4 then 1 else 0);         { expect: 1 }
show (if [two 70; 1] = [two 35 * two 35; 1] then 1 else 0); { expect: 1 }
show (if ~(two 70) < ~(two 69) & ~(two 69) < 0 & 0 < two 30 then 1 else 0); { expect: 1 }
