(* Continuations: a backtracking matcher that compiles regular expressions to closures. *)
external ( < ) : int -> int -> bool = "%lessthan"
external ( > ) : int -> int -> bool = "%greaterthan"
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)
let explodeascii s =
  let rec from i l = if i < 0 then l else from (i - 1) (Char.code s.[i] :: l) in
  from (String.length s - 1) []

type regex = Range of int * int | Empty | Both of regex * regex | Either of regex * regex
                | Star of regex

let rec compile = function
  | Range (low, high) ->
          (fun text k ->
             match text with
             | c :: rest -> if c < low then false else if c > high then false else k rest
             | [] -> false)
  | Empty -> (fun text k -> k text)
  | Both (a, b) ->
          let first = compile a and second = compile b in
          fun text k -> first text (fun rest -> second rest k)
  | Either (a, b) ->
          let first = compile a and second = compile b in
          fun text k -> if first text k then true else second text k
  | Star a ->
          let once = compile a in
          let rec many text k =
                if once text (fun rest -> many rest k) then true else k text in
          many

let sequence parts = List.fold_right (fun a b -> Both (a, b)) parts Empty
let word s = sequence (List.map (fun c -> Range (c, c)) (explodeascii s))
let some r = Both (r, Star r) and maybe r = Either (r, Empty)
let letter = Range (97, 122) and digit = Range (48, 57)

let patterns =
  List.map compile
    [sequence [some letter; word "@"; some letter; word "."; Either (word "org", word "net")];
     sequence [some digit; maybe (Both (word ".", some digit)); word " "];
     sequence [Star (Either (word "a", Either (word "ab", word "ba"))); word "c"];
     sequence [letter; Star (Either (letter, digit)); word "9"; Star letter; word "."]]

let rec occurrences matcher text found =
  match text with
  | [] -> found
  | _ :: rest -> occurrences matcher rest (if matcher text (fun _ -> true) then found + 1 else found)

let pieces =
  Array.of_list ["ab"; "aba"; "ba"; "c"; " "; "mail@"; "host.org "; "31"; "9"; ".5 "; "net"]
let rec compose n seed parts =
  if n = 0 then explodeascii (String.concat "" parts)
  else compose (n - 1) ((seed * 141 + 28411) mod 134456) (pieces.(seed / 8 mod 11) :: parts)

let rec rounds k total =
  if k = 0 then total
  else let text = compose 3000 k [] in
       rounds (k - 1) (revfold (fun m n -> occurrences m text n) patterns total)

let () = print_string (string_of_int (rounds 200 0) ^ "\n")
