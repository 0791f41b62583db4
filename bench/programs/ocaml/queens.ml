(* Backtracking over short lists. *)
external ( > ) : int -> int -> bool = "%greaterthan"

let rec safe q d items = match items with
  | [] -> true
  | c :: rest ->
          if q = c || q = c + d || q = c - d then false else safe q (d+1) rest

let solutions n =
  let rec place row board = if row = n then 1 else try_ 1 row board 0
      and try_ q row board found =
        if q > n then found
        else if safe q 1 board then try_ (q+1) row board (found + place (row+1) (q :: board))
        else try_ (q+1) row board found in
  place 0 []

let () = print_string (string_of_int (solutions 12) ^ "\n")
