open SMLofNJ.Cont
fun show n = print (Int.toString n ^ "\n");

(* A generator, which is resumed inside a recursion. *)
datatype tree = Leaf | Node of tree * int * tree
fun build (low, high) =
  if low > high then Leaf
  else let val middle = (low + high) div 2
       in Node (build (low, middle - 1), middle, build (middle + 1, high)) end
fun generator tree =
  let
    val caller = ref NONE and resume = ref NONE
    fun give x = throw (valOf (!caller)) x
    fun walk Leaf = ()
      | walk (Node (left, x, right)) =
          (walk left; callcc (fn k => (resume := SOME k; give (SOME x))); walk right)
  in
    fn () => callcc (fn k =>
      (caller := SOME k; case !resume of SOME r => throw r () | NONE => (walk tree; give NONE)))
  end
fun total (next, sum) = case next () of SOME x => total (next, sum + x) | NONE => sum;
show (total (generator (build (1, 300)), 0));  (* expect: 45150 *)

(* Backtracking, which returns to each choice many times. *)
fun queens n =
  let
    val choices = ref [] and found = ref 0
    fun fail () = case !choices of next :: rest => (choices := rest; next ()) | [] => ()
    fun choose i =
      if i > n then (fail (); 0)
      else if callcc (fn k => (choices := (fn () => throw k false) :: !choices; true)) then i
      else choose (i + 1)
    fun safe (_, _, []) = true
      | safe (q, d, p :: ps) = q <> p andalso abs (q - p) <> d andalso safe (q, d + 1, ps)
    fun place 0 = []
      | place row =
          let val others = place (row - 1) val q = choose 1
          in if safe (q, 1, others) then () else fail (); q :: others end
  in
    callcc (fn done => (choices := [throw done]; place n; found := !found + 1; fail ()));
    !found
  end;
show (queens 6);  (* expect: 4 *)

(* A capture at each level, with objects and handlers in the frames. *)
fun nest 0 = []
  | nest n = let val s = Int.toString n in s :: (callcc (fn _ => nest (n - 1)) handle Div => []) end;
show (size (concat (nest 500)));  (* expect: 1392 *)
