(* Strings and hash tables: makes a text, splits it into words, and counts words and their pairs. *)
fun revfold f l z = foldl f z l
fun explodeascii s = CharVector.foldr (fn (c, l) => ord c :: l) [] s
fun arraytolist a = Array.foldr op:: [] a
fun extract (s, start, count) = String.substring (s, start - 1, count)

datatype 'a table = Table of int ref * (string * 'a) list array ref

fun hash word = revfold (fn (c, h) => (h * 31 + c) mod 16777213) (explodeascii word) 7
fun newtable () = Table (ref 0, ref (Array.array (16, nil)))

fun each f items = case items of nil => () | x :: rest => (f x; each f rest)

fun eachentry f (Table (_, buckets)) = each (each f) (arraytolist (!buckets))

fun place (buckets, word, value) =
  let val i = hash word mod Array.length buckets
  in Array.update (buckets, i, (word, value) :: Array.sub (buckets, i)) end

fun add (t, word, value) =
  let val Table (count, buckets) = t
  in (count := !count + 1;
      (if !count > 2 * Array.length (!buckets)
       then let val larger = Array.array (4 * Array.length (!buckets), nil)
            in (eachentry (fn (w, v) => place (larger, w, v)) t; buckets := larger) end
       else ());
      place (!buckets, word, value))
  end

fun assoc (word : string, nil) = raise Fail "find"
  | assoc (word, (w, value) :: rest) = if w = word then value else assoc (word, rest)
fun find (Table (_, buckets), word) = assoc (word, Array.sub (!buckets, hash word mod Array.length (!buckets)))

fun note (counts, word) =
  (let val count = find (counts, word) in count := !count + 1 end) handle Fail _ => add (counts, word, ref 1)

val syllables = Array.fromList ["ka", "lo", "mi", "ne", "tur", "sha", "vin", "o", "bre", "dal"]
fun spell n = if n < 10 then Array.sub (syllables, n) else spell (n div 10) ^ Array.sub (syllables, n mod 10)

fun compose (n, seed, parts) =
  if n = 0 then String.concat parts
  else compose (n - 1, (seed * 421 + 54773) mod 259200,
               spell (seed div 7 mod (1 + seed mod 401)) :: " " :: parts)

fun split text =
  let fun scan (start, i, found) =
        if i > size text then rev found
        else if extract (text, i, 1) = " "
        then scan (i + 1, i + 1, extract (text, start, i - start) :: found)
        else scan (start, i + 1, found)
  in scan (1, 1, nil) end

fun count (counts, a :: b :: rest) =
          (note (counts, a); note (counts, a ^ "-" ^ b); count (counts, b :: rest))
  | count _ = ()

fun survey seed =
  let val counts = newtable ()
      val digest = ref 0
  in (count (counts, split (compose (8000, seed, nil)));
      eachentry (fn (word, n) => digest := (!digest * 17 + size word * !n) mod 1000003) counts;
      !digest)
  end

fun rounds (k, total) = if k = 0 then total else rounds (k - 1, total + survey k)

val () = print (Int.toString (rounds (50, 0)) ^ "\n")
