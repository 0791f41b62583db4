{ Strings and hash tables: makes a text, splits it into words, and counts words and their pairs. }
type 'a table == table of int ref # (string # 'a) list array ref;

val hash word == revfold (fun (c, h). (h * 31 + c) mod 16777213) (explodeascii word) 7;
val newtable() == table(ref 0, ref(array(0, 16, nil)));

val rec each f items == case items of nil. () | x :: rest. (f x; each f rest);

val eachentry f (table($, buckets)) == each (each f) (arraytolist(!buckets));

val place(buckets, word, value) ==
  let val i == hash word mod arraysize buckets
  in buckets update (i, (word, value) :: buckets sub i) end;

val add(t, word, value) ==
  let val table(count, buckets) == t
  in (count := !count + 1;
      (if !count > 2 * arraysize(!buckets)
       then let val larger == array(0, 4 * arraysize(!buckets), nil)
            in (eachentry (fun (w, v). place(larger, w, v)) t; buckets := larger) end
       else ());
      place(!buckets, word, value))
  end;

val rec assoc(word : string, nil) == escape "find" |
        assoc(word, (w, value) :: rest) == if w = word then value else assoc(word, rest);
val find(table($, buckets), word) == assoc(word, !buckets sub (hash word mod arraysize(!buckets)));

val note(counts, word) ==
  (let val count == find(counts, word) in count := !count + 1 end) ? add(counts, word, ref 1);

val syllables == arrayoflist(0, ["ka"; "lo"; "mi"; "ne"; "tur"; "sha"; "vin"; "o"; "bre"; "dal"]);
val rec spell n == if n < 10 then syllables sub n else spell(n div 10) ^ syllables sub (n mod 10);

val rec compose(n, seed, parts) ==
  if n = 0 then implode parts
  else compose(n - 1, (seed * 421 + 54773) mod 259200,
               spell(seed div 7 mod (1 + seed mod 401)) :: " " :: parts);

val split text ==
  let val rec scan(start, i, found) ==
        if i > size text then rev found
        else if extract(text, i, 1) = " "
        then scan(i + 1, i + 1, extract(text, start, i - start) :: found)
        else scan(start, i + 1, found)
  in scan(1, 1, nil) end;

val rec count(counts, a :: b :: rest) ==
          (note(counts, a); note(counts, a ^ "-" ^ b); count(counts, b :: rest)) |
        count $ == ();

val survey seed ==
  let val counts == newtable();
      val digest == ref 0
  in (count(counts, split(compose(8000, seed, nil)));
      eachentry (fun (word, n). digest := (!digest * 17 + size word * !n) mod 1000003) counts;
      !digest)
  end;

val rec rounds(k, total) == if k = 0 then total else rounds(k - 1, total + survey k);

output(terminal, stringofint(rounds(50, 0)) ^ "\L");
