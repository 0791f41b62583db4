{ Continuations: a backtracking matcher that compiles regular expressions to closures. }
type rec regex == range of int # int | empty | both of regex # regex | either of regex # regex
                | star of regex;

val rec compile(range(low, high)) ==
          (fun (text, k).
             case text of
               c :: rest. if c < low then false else if c > high then false else k rest |
               nil. false) |
        compile empty == (fun (text, k). k text) |
        compile(both(a, b)) ==
          let val first == compile a and second == compile b
          in fun (text, k). first(text, fun rest. second(rest, k)) end |
        compile(either(a, b)) ==
          let val first == compile a and second == compile b
          in fun (text, k). if first(text, k) then true else second(text, k) end |
        compile(star a) ==
          let val once == compile a;
              val rec many(text, k) ==
                if once(text, fun rest. many(rest, k)) then true else k text
          in many end;

val sequence parts == fold (fun (a, b). both(a, b)) parts empty;
val word s == sequence(map (fun c. range(c, c)) (explodeascii s));
val some r == both(r, star r) and maybe r == either(r, empty);
val letter == range(97, 122) and digit == range(48, 57);

val patterns ==
  map compile
    [sequence [some letter; word "@"; some letter; word "."; either(word "org", word "net")];
     sequence [some digit; maybe(both(word ".", some digit)); word " "];
     sequence [star(either(word "a", either(word "ab", word "ba"))); word "c"];
     sequence [letter; star(either(letter, digit)); word "9"; star letter; word "."]];

val rec occurrences matcher (text, found) ==
  case text of
    nil. found |
    $ :: rest. occurrences matcher (rest, if matcher(text, fun $. true) then found + 1 else found);

val pieces ==
  arrayoflist(0, ["ab"; "aba"; "ba"; "c"; " "; "mail@"; "host.org "; "31"; "9"; ".5 "; "net"]);
val rec compose(n, seed, parts) ==
  if n = 0 then explodeascii(implode parts)
  else compose(n - 1, (seed * 141 + 28411) mod 134456, pieces sub (seed div 8 mod 11) :: parts);

val rec rounds(k, total) ==
  if k = 0 then total
  else let val text == compose(3000, k, nil)
       in rounds(k - 1, revfold (fun (m, n). occurrences m (text, n)) patterns total) end;

output(terminal, stringofint(rounds(200, 0)) ^ "\L");
