use "facts.sml";
structure Check : SUBSTRING = Substring
structure S = Substring
val text = "<<ab, cd>>"
val part : substring = S.substring (text, 2, 6)
fun place s = let val (base, i, n) = S.base s in if base = text then (i, n) else (~1, ~1) end
fun places (left, right) = (place left, place right);
facts "making" (* expect: making ok *)
  [place (S.full text) = (0, 10), place (S.extract (text, 10, NONE)) = (10, 0),
   place (S.slice (part, 1, NONE)) = (3, 5), place (S.slice (part, 6, SOME 0)) = (8, 0),
   raises Subscript (fn () => S.substring (text, 1, huge)),
   raises Subscript (fn () => S.extract (text, 11, NONE)),
   raises Subscript (fn () => S.slice (part, 1, SOME 6)),
   raises Subscript (fn () => S.slice (part, huge, SOME huge))];
facts "reading" (* expect: reading ok *)
  [S.string part = "ab, cd", S.size part = 6, S.sub (part, 5) = #"d", S.first part = SOME #"a",
   raises Subscript (fn () => S.sub (part, 6)), raises Subscript (fn () => S.sub (part, ~1)),
   S.first (S.full "") = NONE, S.isEmpty (S.full ""), not (isSome (S.getc (S.full ""))),
   Option.map (fn (c, rest) => (c, place rest)) (S.getc part) = SOME (#"a", (3, 5)),
   S.explode part = explode "ab, cd", S.concat [S.full "", part, part] = "ab, cdab, cd",
   S.concatWith "-" [part, S.full "e"] = "ab, cd-e",
   S.translate (str o Char.toUpper) part = "AB, CD",
   S.foldl op :: [] part = explode "dc ,ba", S.foldr op :: [] part = S.explode part,
   calls ignore (fn f => S.app f part) = S.explode part];
facts "cutting" (* expect: cutting ok *)
  [place (S.triml 2 part) = (4, 4), place (S.triml huge part) = (8, 0),
   place (S.trimr 2 part) = (2, 4), place (S.trimr huge part) = (2, 0),
   raises Subscript (fn () => S.triml ~1), raises Subscript (fn () => S.trimr ~1),
   places (S.splitAt (part, 6)) = ((2, 6), (8, 0)), raises Subscript (fn () => S.splitAt (part, 7)),
   places (S.splitl Char.isAlpha part) = ((2, 2), (4, 4)),
   places (S.splitr Char.isAlpha part) = ((2, 4), (6, 2)),
   map (fn f => place (f Char.isAlpha part)) [S.takel, S.dropl, S.taker, S.dropr]
   = [(2, 2), (4, 4), (6, 2), (2, 4)],
   map (fn f => place (f Char.isPrint part)) [S.takel, S.dropl, S.taker, S.dropr]
   = [(2, 6), (8, 0), (2, 6), (2, 0)],
   map place (S.tokens (not o Char.isAlpha) part) = [(2, 2), (6, 2)],
   map place (S.fields (not o Char.isAlpha) part) = [(2, 2), (5, 0), (6, 2)]];
facts "searching" (* expect: searching ok *)
  [S.isPrefix "ab" part, not (S.isPrefix "ab, cd>" part), S.isSuffix "cd" part,
   not (S.isSuffix "<ab, cd" part), S.isSubstring ", " part, not (S.isSubstring "d>" part),
   places (S.position "cd" part) = ((2, 4), (6, 2)), places (S.position "" part) = ((2, 0), (2, 6)),
   places (S.position "d>" part) = ((2, 6), (8, 0))];
facts "order" (* expect: order ok *)
  [map (fn s => S.compare (part, S.full s)) ["ab, cd", "ab, cd>", "ab", "\200"]
   = [EQUAL, LESS, GREATER, LESS], S.collate (fn _ => EQUAL) (part, S.full "123456") = EQUAL];
facts "span" (* expect: span ok *)
  [place (S.span (part, S.substring (text, 9, 1))) = (2, 8),
   place (S.span (part, S.substring (text, 0, 2))) = (2, 0),
   raises Span (fn () => S.span (part, S.substring (text, 0, 1))),
   raises Span (fn () => S.span (part, S.full "another string"))];
