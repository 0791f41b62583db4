{ Each way of testing a subject, and rules that several paths share. }
val say text == output(terminal, text ^ "\L");
val show n == say(stringofint n);
val all f items == say(implode(map f items));

val dense 0 == "a" | dense 1 == "b" | dense 3 == "c" | dense $ == "-";
all dense [~1; 0; 1; 2; 3; 4; 10000000000];                  { expect: -ab-c-- }
val offset 1000 == "a" | offset 1001 == "b" | offset 1003 == "c" | offset $ == "-";
all offset [0; 1000; 1001; 1002; 1003; ~1073741824; 10000000000];   { expect: -ab-c-- }
val sparse 1 == "a" | sparse 100 == "b" | sparse 10000 == "c" | sparse 1000000 == "d" |
    sparse 1073741823 == "e" | sparse 5000 == "f" | sparse $ == "-";
all sparse [1; 100; 10000; 1000000; 1073741823; 5000; 0; 101; 1073741824];   { expect: abcdef--- }
val big 10000000000 == "a" | big 1 == "b" | big $ == "-";
all big [100000 * 100000; 1; 10000000001];                   { expect: ab- }
val word "" == "a" | word "x" == "b" | word "xy" == "c" | word $ == "-";
all word ["x" ^ "y"; ""; "x"; "y"];                          { expect: cab- }

type rec t == p | q | r | s of int | u of int # int | v of t;
val samples == [p; q; r; s 1; u(1, 2); v p];
all (fun p. "p" | q. "q" | r. "r" | s $. "s" | u $. "u" | v $. "v") samples;   { expect: pqrsuv }
all (fun q. "q" | u $. "u" | $. "-") samples;                { expect: -q--u- }
all (fun p. "p" | r. "r" | $. "-") samples;                  { expect: p-r--- }
all (fun s $. "s" | v $. "v" | $. "-") samples;              { expect: ---s-v }
all (fun p. "p" | q. "q" | r. "r" | s $. "s" | $. "-") samples;   { expect: pqrs-- }

{ A constructor's tuple is an ordinary tuple once it has a name. }
all (fun u both. (if both = (1, 2) then "=" else "?") | $. "") samples;   { expect: = }

{ The last rule is reached from three places, and binds the same variables from each. }
val deep(v(v(s 0)), $) == "a" | deep($, [0]) == "b" | deep(v inner, n :: $) == stringofint n |
    deep $ == "-";
all deep [v(v(s 0)), []; p, [0]; v(v(s 1)), [7]; v p, [0; 1]; v(v p), [8]; p, [1]; v p, []];
                                                             { expect: ab708-- }

{ Subjects that are known when compiling. }
say(case u(1, 2) of s n. "s" | u(a, b). stringofint(a + b) | $. "-");   { expect: 3 }
val known n == case s n of u($, b). b | v(s m). m | s m. m + 1 | $. 0;
show(known 1);                                               { expect: 2 }

say(let val [a; b] == [1] in "bound" end ? "failed");        { expect: failed }
say(let val (a, 1) == (note, 1) where val note == "bound" end in a end);   { expect: bound }

{ A rule may say again what it matched, or something much like it. }
type pair == left of int # int | right of int # int;
val parts(left(a, b)) == "l" ^ stringofint(a * 10 + b) | parts(right(a, b)) == "r" ^ stringofint(a * 10 + b);
val again(0, left(a, b), $) == left(a, b) |
    again(1, left(a, b), $) == right(a, b) |
    again(2, left(a, b), $) == left(b, a) |
    again($, left(a, $), left($, b)) == left(a, b);
all (fun n. parts(again(n, left(1, 2), left(3, 4)))) [0; 1; 2; 3];   { expect: l12r12l21l14 }
