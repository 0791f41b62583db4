{ Backtracking search with undo: counts the ways to finish sparse sudoku grids. }
type grid == grid of int array # bool array # bool array # bool array;

val boxof cell == cell div 27 * 3 + cell mod 9 div 3;

val allowed(grid($, rows, columns, boxes), cell, digit) ==
  if rows sub (cell div 9 * 10 + digit) then false
  else if columns sub (cell mod 9 * 10 + digit) then false
  else not(boxes sub (boxof cell * 10 + digit));

val mark(grid(cells, rows, columns, boxes), cell, digit, used) ==
  (cells update (cell, if used then digit else 0);
   rows update (cell div 9 * 10 + digit, used);
   columns update (cell mod 9 * 10 + digit, used);
   boxes update (boxof cell * 10 + digit, used));

val rec filter wanted items ==
  case items of
    nil. nil |
    x :: rest. if wanted x then x :: filter wanted rest else filter wanted rest;

val rec upto(low, high) == if low > high then nil else low :: upto(low + 1, high);
val digits == upto(1, 9);
val choices(g, cell) == filter (fun digit. allowed(g, cell, digit)) digits;

{ The open cell with the fewest choices, and those choices. }
val rec tightest(g, nil, best, options) == (best, options) |
        tightest(g, cell :: rest, best, options) ==
          if length options <= 1 then (best, options)
          else let val these == choices(g, cell)
               in if length these < length options then tightest(g, rest, cell, these)
                  else tightest(g, rest, best, options)
               end;

val rec solutions(g, nil) == 1 |
        solutions(g, first :: others) ==
          let val (cell, options) == tightest(g, others, first, choices(g, first));
              val remaining == filter (fun c. c <> cell) (first :: others);
              val attempt(digit, found) ==
                (mark(g, cell, digit, true);
                 let val more == solutions(g, remaining)
                 in (mark(g, cell, digit, false); found + more) end)
          in revfold attempt options 0 end;

{ Keeps some cells of one full grid as clues. }
val puzzle k ==
  let val cells == array(0, 81, 0);
      val g == grid(cells, array(0, 90, false), array(0, 90, false), array(0, 90, false));
      val clue(cell, seed) ==
        ((if seed div 16 mod 100 < 50
          then mark(g, cell, (cell div 9 * 3 + cell div 27 + cell) mod 9 + 1, true)
          else ());
         (seed * 1093 + 18257) mod 86436)
  in (revfold clue (upto(0, 80)) (k * 577);
      solutions(g, filter (fun cell. cells sub cell = 0) (upto(0, 80))))
  end;

output(terminal, stringofint(revfold (fun (k, n). n + puzzle k) (upto(1, 1800)) 0) ^ "\L");
