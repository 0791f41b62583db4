(* Exceptions as control flow: backtracking by escape and trap. *)
external ( > ) : int -> int -> bool = "%greaterthan"

let rec change coins amount = match coins, amount with
  | coins, 0 -> []
  | [], amount -> raise (Failure "change")
  | coin :: rest, amount ->
          if coin > amount then change rest amount
          else (try coin :: change (coin :: rest) (amount - coin) with Failure _ -> change rest amount)

let rec survey amount total =
  if amount = 0 then total
  else survey (amount-1) (total + (try List.length (change [94; 62; 38; 26; 14] amount) with Failure _ -> 0))

let () = print_string (string_of_int (survey 1200 0) ^ "\n")
