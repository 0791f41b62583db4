(* A standard program does not notice the additions to the standard structures. *)
use "facts.sml";

fun fold x = x + 1
local open Array List String Option in
  val array = Array.fromList [1, 2]
  val () = update (array, 0, 5)
  val kept = [Array.sub (array, 0) = 5, rev [1, 2] = [2, 1], fold 1 = 2, foldli #3 0 array = 0]
end;
facts "standard names stay" kept; (* expect: standard names stay ok *)

functor Opening () = struct
  structure S = String
  open S
  val truths = [rev [1, 2] = [2, 1], fold 1 = 2]
  open Option
  val truths = (fold 2 = 3) :: truths
end
structure Opened = Opening ();
facts "in a functor" Opened.truths; (* expect: in a functor ok *)

open List Vector Array;
facts "free names are bound" (* expect: free names are bound ok *)
  [concatMap (fn x => [x, x]) [1] = [1, 1], toList (fromList [1]) = [1]];

structure Standard : STRING = String
structure Mine : STRING = struct open Standard end;
facts "standard signatures" [Mine.size "ab" = 2]; (* expect: standard signatures ok *)
