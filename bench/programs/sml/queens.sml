(* Backtracking over short lists. *)
fun safe (q, d, nil) = true
  | safe (q, d, c :: rest) =
          if q = c orelse q = c + d orelse q = c - d then false else safe (q, d+1, rest)

fun solutions n =
  let fun place (row, board) = if row = n then 1 else try (1, row, board, 0)
      and try (q, row, board, found) =
        if q > n then found
        else if safe (q, 1, board) then try (q+1, row, board, found + place (row+1, q :: board))
        else try (q+1, row, board, found)
  in place (0, nil) end

val () = print (Int.toString (solutions 12) ^ "\n")
