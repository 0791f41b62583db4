(* Continuations: a backtracking matcher that compiles regular expressions to closures. *)
fun revfold f l z = foldl f z l
fun fold f l z = foldr f z l
fun explodeascii s = CharVector.foldr (fn (c, l) => ord c :: l) [] s

datatype regex = Range of int * int | Empty | Both of regex * regex | Either of regex * regex
                | Star of regex

fun compile (Range (low, high)) =
          (fn (text, k) =>
             case text of
               c :: rest => if c < low then false else if c > high then false else k rest
             | nil => false)
  | compile Empty = (fn (text, k) => k text)
  | compile (Both (a, b)) =
          let val first = compile a and second = compile b
          in fn (text, k) => first (text, fn rest => second (rest, k)) end
  | compile (Either (a, b)) =
          let val first = compile a and second = compile b
          in fn (text, k) => if first (text, k) then true else second (text, k) end
  | compile (Star a) =
          let val once = compile a
              fun many (text, k) =
                if once (text, fn rest => many (rest, k)) then true else k text
          in many end

fun sequence parts = fold (fn (a, b) => Both (a, b)) parts Empty
fun word s = sequence (map (fn c => Range (c, c)) (explodeascii s))
fun some r = Both (r, Star r) and maybe r = Either (r, Empty)
val letter = Range (97, 122) and digit = Range (48, 57)

val patterns =
  map compile
    [sequence [some letter, word "@", some letter, word ".", Either (word "org", word "net")],
     sequence [some digit, maybe (Both (word ".", some digit)), word " "],
     sequence [Star (Either (word "a", Either (word "ab", word "ba"))), word "c"],
     sequence [letter, Star (Either (letter, digit)), word "9", Star letter, word "."]]

fun occurrences matcher (text, found) =
  case text of
    nil => found
  | _ :: rest => occurrences matcher (rest, if matcher (text, fn _ => true) then found + 1 else found)

val pieces =
  Array.fromList ["ab", "aba", "ba", "c", " ", "mail@", "host.org ", "31", "9", ".5 ", "net"]
fun compose (n, seed, parts) =
  if n = 0 then explodeascii (String.concat parts)
  else compose (n - 1, (seed * 141 + 28411) mod 134456, Array.sub (pieces, seed div 8 mod 11) :: parts)

fun rounds (k, total) =
  if k = 0 then total
  else let val text = compose (3000, k, nil)
       in rounds (k - 1, revfold (fn (m, n) => occurrences m (text, n)) patterns total) end

val () = print (Int.toString (rounds (200, 0)) ^ "\n")
