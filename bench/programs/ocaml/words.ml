(* Strings and hash tables: makes a text, splits it into words, and counts words and their pairs. *)
external ( < ) : int -> int -> bool = "%lessthan"
external ( > ) : int -> int -> bool = "%greaterthan"
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)
let explodeascii s =
  let rec from i l = if i < 0 then l else from (i - 1) (Char.code s.[i] :: l) in
  from (String.length s - 1) []
let extract s start count = String.sub s (start - 1) count

type 'a table = Table of int ref * (string * 'a) list array ref

let hash word = revfold (fun c h -> (h * 31 + c) mod 16777213) (explodeascii word) 7
let newtable () = Table (ref 0, ref (Array.make 16 []))

let rec each f items = match items with [] -> () | x :: rest -> (f x; each f rest)

let eachentry f (Table (_, buckets)) = each (each f) (Array.to_list (!buckets))

let place buckets word value =
  let i = hash word mod Array.length buckets in
  buckets.(i) <- (word, value) :: buckets.(i)

let add t word value =
  let Table (count, buckets) = t in
  (count := !count + 1;
      (if !count > 2 * Array.length (!buckets)
       then (let larger = Array.make (4 * Array.length (!buckets)) [] in
            (eachentry (fun (w, v) -> place larger w v) t; buckets := larger))
       else ());
      place !buckets word value)

let rec assoc (word : string) items = match items with
  | [] -> raise (Failure "find")
  | (w, value) :: rest -> if w = word then value else assoc word rest
let find (Table (_, buckets)) word = assoc word !buckets.(hash word mod Array.length (!buckets))

let note counts word =
  try (let count = find counts word in count := !count + 1) with Failure _ -> add counts word (ref 1)

let syllables = Array.of_list ["ka"; "lo"; "mi"; "ne"; "tur"; "sha"; "vin"; "o"; "bre"; "dal"]
let rec spell n = if n < 10 then syllables.(n) else spell (n / 10) ^ syllables.(n mod 10)

let rec compose n seed parts =
  if n = 0 then String.concat "" parts
  else compose (n - 1) ((seed * 421 + 54773) mod 259200)
               (spell (seed / 7 mod (1 + seed mod 401)) :: " " :: parts)

let split text =
  let rec scan start i found =
        if i > String.length text then List.rev found
        else if extract text i 1 = " "
        then scan (i + 1) (i + 1) (extract text start (i - start) :: found)
        else scan start (i + 1) found in
  scan 1 1 []

let rec count counts items = match items with
  | a :: b :: rest ->
          (note counts a; note counts (a ^ "-" ^ b); count counts (b :: rest))
  | _ -> ()

let survey seed =
  let counts = newtable () in
  let digest = ref 0 in
  (count counts (split (compose 8000 seed []));
      eachentry (fun (word, n) -> digest := (!digest * 17 + String.length word * !n) mod 1000003) counts;
      !digest)

let rec rounds k total = if k = 0 then total else rounds (k - 1) (total + survey k)

let () = print_string (string_of_int (rounds 50 0) ^ "\n")
