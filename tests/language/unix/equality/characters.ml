{ However a string of one character is made, it is equal to the constant, which is compared as a word. }
val say s == output(terminal, s ^ "\L");
val box == stream ();
output(box, "7");
val sevens == [implode [""; "7"; ""]; "" ^ "7"; extract("678", 2, 1); implodeascii [55]; stringofint 7;
               hd (explode "78"); lookahead(box, 1, 1); input(box, 1)];
val rec count (p, nil) == 0 | count (p, x :: rest) == (if p x then 1 else 0) + count (p, rest);
val show p == say (stringofint (count (p, "77" :: "" :: "8" :: sevens)));
show (fun s. s = "7");                            { expect: 8 }
show (fun s. "7" <> s);                           { expect: 3 }
show (fun "7". true | $. false);                  { expect: 8 }
show (fun s. s = implode ["7"; "7"]);             { expect: 1 }
show (fun s. s = "");                             { expect: 1 }

val rec pairs (s, i, n) ==
    if i >= size s then n
    else pairs (s, i + 1, if extract(s, i, 1) = extract(s, i + 1, 1) then n + 1 else n);
say (stringofint (pairs ("bookkeeper\#a\#a", 1, 0)));   { expect: 4 }
