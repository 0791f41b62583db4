(* One breadth-first search, as a functor, solves two puzzles. *)

signature PUZZLE =
sig
  eqtype state
  val start : state
  val moves : state -> state list
  val isSolved : state -> bool
  val show : state -> string
end

functor Solver (Puzzle : PUZZLE) =
struct
  (* The paths, latest state first, wait in a queue made of two lists. *)
  fun search ([], [], _) = NONE
    | search ([], later, seen) = search (rev later, [], seen)
    | search ((state, earlier) :: sooner, later, seen) =
        if Puzzle.isSolved state then SOME (rev (state :: earlier))
        else
          let
            fun isNew next = not (List.exists (fn old => old = next) seen)
            val fresh = List.filter isNew (Puzzle.moves state)
            val paths = map (fn next => (next, state :: earlier)) fresh
          in
            search (sooner, List.revAppend (paths, later), fresh @ seen)
          end

  fun solve () =
    case search ([(Puzzle.start, [])], [], [Puzzle.start]) of
      SOME path => print (String.concatWith " -> " (map Puzzle.show path) ^ "\n")
    | NONE => print "no solution\n"
end

(* Measure four litres with jugs of three and five. *)
structure Jugs = Solver (struct
  type state = int * int
  val start = (0, 0)
  fun moves (small, large) =
    let val poured = Int.min (small, 5 - large) and back = Int.min (large, 3 - small)
    in [(3, large), (small, 5), (0, large), (small, 0),
        (small - poured, large + poured), (small + back, large - back)]
    end
  fun isSolved (_, large) = large = 4
  fun show (small, large) = Int.toString small ^ "+" ^ Int.toString large
end)

(* Take a knight from one corner of a chessboard to the opposite one. *)
structure Knight = Solver (struct
  type state = {file : int, rank : int}
  val start = {file = 1, rank = 1}
  val leaps = [(1, 2), (2, 1), (2, ~1), (1, ~2), (~1, ~2), (~2, ~1), (~2, 1), (~1, 2)]
  fun isOnBoard {file, rank} = List.all (fn n => 1 <= n andalso n <= 8) [file, rank]
  fun moves {file, rank} =
    List.filter isOnBoard (map (fn (right, up) => {file = file + right, rank = rank + up}) leaps)
  fun isSolved square = square = {file = 8, rank = 8}
  fun show {file, rank} = str (chr (ord #"a" + file - 1)) ^ Int.toString rank
end)

val () = (Jugs.solve (); Knight.solve ())
