(* Backtracking search with undo: counts the ways to finish sparse sudoku grids. *)
fun revfold f l z = foldl f z l

datatype grid = Grid of int array * bool array * bool array * bool array

fun boxof cell = cell div 27 * 3 + cell mod 9 div 3

fun allowed (Grid (_, rows, columns, boxes), cell, digit) =
  if Array.sub (rows, cell div 9 * 10 + digit) then false
  else if Array.sub (columns, cell mod 9 * 10 + digit) then false
  else not (Array.sub (boxes, boxof cell * 10 + digit))

fun mark (Grid (cells, rows, columns, boxes), cell, digit, used) =
  (Array.update (cells, cell, if used then digit else 0);
   Array.update (rows, cell div 9 * 10 + digit, used);
   Array.update (columns, cell mod 9 * 10 + digit, used);
   Array.update (boxes, boxof cell * 10 + digit, used))

fun filter wanted items =
  case items of
    nil => nil
  | x :: rest => if wanted x then x :: filter wanted rest else filter wanted rest

fun upto (low, high) = if low > high then nil else low :: upto (low + 1, high)
val digits = upto (1, 9)
fun choices (g, cell) = filter (fn digit => allowed (g, cell, digit)) digits

(* The open cell with the fewest choices, and those choices. *)
fun tightest (g, nil, best, options) = (best, options)
  | tightest (g, cell :: rest, best, options) =
          if length options <= 1 then (best, options)
          else let val these = choices (g, cell)
               in if length these < length options then tightest (g, rest, cell, these)
                  else tightest (g, rest, best, options)
               end

fun solutions (g, nil) = 1
  | solutions (g, first :: others) =
          let val (cell, options) = tightest (g, others, first, choices (g, first))
              val remaining = filter (fn c => c <> cell) (first :: others)
              fun attempt (digit, found) =
                (mark (g, cell, digit, true);
                 let val more = solutions (g, remaining)
                 in (mark (g, cell, digit, false); found + more) end)
          in revfold attempt options 0 end

(* Keeps some cells of one full grid as clues. *)
fun puzzle k =
  let val cells = Array.array (81, 0)
      val g = Grid (cells, Array.array (90, false), Array.array (90, false), Array.array (90, false))
      fun clue (cell, seed) =
        ((if seed div 16 mod 100 < 50
          then mark (g, cell, (cell div 9 * 3 + cell div 27 + cell) mod 9 + 1, true)
          else ());
         (seed * 1093 + 18257) mod 86436)
  in (revfold clue (upto (0, 80)) (k * 577);
      solutions (g, filter (fn cell => Array.sub (cells, cell) = 0) (upto (0, 80))))
  end

val () = print (Int.toString (revfold (fn (k, n) => n + puzzle k) (upto (1, 1800)) 0) ^ "\n")
