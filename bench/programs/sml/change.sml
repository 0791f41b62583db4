(* Exceptions as control flow: backtracking by escape and trap. *)
fun change (coins, 0) = nil
  | change (nil, amount) = raise Fail "change"
  | change (coin :: rest, amount) =
          if coin > amount then change (rest, amount)
          else (coin :: change (coin :: rest, amount - coin) handle Fail _ => change (rest, amount))

fun survey (amount, total) =
  if amount = 0 then total
  else survey (amount-1, total + (length (change ([94, 62, 38, 26, 14], amount)) handle Fail _ => 0))

val () = print (Int.toString (survey (1200, 0)) ^ "\n")
