(* Backtracking search with undo: counts the ways to finish sparse sudoku grids. *)
external ( < ) : int -> int -> bool = "%lessthan"
external ( > ) : int -> int -> bool = "%greaterthan"
external ( <= ) : int -> int -> bool = "%lessequal"
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)

type grid = Grid of int array * bool array * bool array * bool array

let boxof cell = cell / 27 * 3 + cell mod 9 / 3

let allowed (Grid (_, rows, columns, boxes)) cell digit =
  if rows.(cell / 9 * 10 + digit) then false
  else if columns.(cell mod 9 * 10 + digit) then false
  else not (boxes.(boxof cell * 10 + digit))

let mark (Grid (cells, rows, columns, boxes)) cell digit used =
  (cells.(cell) <- if used then digit else 0;
   rows.(cell / 9 * 10 + digit) <- used;
   columns.(cell mod 9 * 10 + digit) <- used;
   boxes.(boxof cell * 10 + digit) <- used)

let rec filter wanted items =
  match items with
  | [] -> []
  | x :: rest -> if wanted x then x :: filter wanted rest else filter wanted rest

let rec upto low high = if low > high then [] else low :: upto (low + 1) high
let digits = upto 1 9
let choices g cell = filter (fun digit -> allowed g cell digit) digits

(* The open cell with the fewest choices, and those choices. *)
let rec tightest g items best options = match items with
  | [] -> (best, options)
  | cell :: rest ->
          if List.length options <= 1 then (best, options)
          else let these = choices g cell in
               if List.length these < List.length options then tightest g rest cell these
                  else tightest g rest best options

let rec solutions g items = match items with
  | [] -> 1
  | first :: others ->
          let (cell, options) = tightest g others first (choices g first) in
          let remaining = filter (fun c -> c <> cell) (first :: others) in
          let attempt digit found =
                (mark g cell digit true;
                 let more = solutions g remaining in
                 (mark g cell digit false; found + more)) in
          revfold attempt options 0

(* Keeps some cells of one full grid as clues. *)
let puzzle k =
  let cells = Array.make 81 0 in
  let g = Grid (cells, Array.make 90 false, Array.make 90 false, Array.make 90 false) in
  let clue cell seed =
        ((if seed / 16 mod 100 < 50
          then mark g cell ((cell / 9 * 3 + cell / 27 + cell) mod 9 + 1) true
          else ());
         (seed * 1093 + 18257) mod 86436) in
  (revfold clue (upto 0 80) (k * 577);
      solutions g (filter (fun cell -> cells.(cell) = 0) (upto 0 80)))

let () = print_string (string_of_int (revfold (fun k n -> n + puzzle k) (upto 1 1800) 0) ^ "\n")
