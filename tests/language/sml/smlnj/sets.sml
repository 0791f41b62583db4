use "facts.sml";
use "draws.sml";
structure Key = struct type ord_key = int val compare = Int.compare end

(* The model of a set is a list. *)
functor Model (S : ORD_SET where type Key.ord_key = int) = struct
  fun agrees (m, n) =
    let
      val (xs, ys) = (draws (m, 30), draws (n, 30))
      val (a, b) = (S.fromList xs, S.fromList ys)
      fun those f = List.filter (fn i => f (holds xs i, holds ys i)) (upTo 30)
      fun is (set, f) = S.toList set = those f andalso S.numItems set = length (those f)
      fun both (x, y) = x andalso y
      fun first (x, y) = x andalso not y
    in
      is (S.union (a, b), fn (x, y) => x orelse y) andalso is (S.intersection (a, b), both)
      andalso is (S.difference (a, b), first) andalso is (S.subtractList (a, ys), first)
      andalso is (S.combineWith (fn (_, x, y) => x <> y) (a, b), op <>)
      andalso S.disjoint (a, b) = null (those both) andalso S.isSubset (a, b) = null (those first)
      andalso S.compare (a, b) = List.collate Int.compare (those #1, those #2)
    end

  val results = map agrees [(0, 0), (0, 4), (1, 70), (70, 2), (3, 3), (20, 20)]
end

structure RedBlack = Model (RedBlackSetFn (Key))
structure Binary = Model (BinarySetFn (Key))
structure Splay = Model (SplaySetFn (Key))
structure Listed = Model (ListSetFn (Key));
facts "model" (RedBlack.results @ Binary.results @ Splay.results @ Listed.results);
(* expect: model ok *)

open IntRedBlackSet
val s = fromList [3, 1, 4, 1, 2];
facts "items" (* expect: items ok *)
  [listItems s = [1, 2, 3, 4], minItem s = 1, maxItem s = 4, raises Empty (fn () => minItem empty),
   raises LibBase.NotFound (fn () => delete (s, 5)), toList (delete (s, 2)) = [1, 3, 4],
   equal (subtract (s, 5), s), not (equal (subtract' (4, s), s)), member (add' (0, s), 0),
   not (member (s, 0)), isEmpty empty, toList (singleton 7) = [7]];
facts "traversals" (* expect: traversals ok *)
  [toList (map (fn i => ~i div 2) s) = [~2, ~1], toList (filter even s) = [2, 4],
   toList (mapPartial (Option.filter even) s) = [2, 4], toList (#2 (partition even s)) = [1, 3],
   calls even (fn f => partition f s) = [1, 2, 3, 4], foldl op :: [] s = [4, 3, 2, 1],
   foldr op :: [] s = [1, 2, 3, 4], find even s = SOME 2, exists even s, not (all even s),
   calls ignore (fn f => app f s) = [1, 2, 3, 4]];

val atoms = List.map Atom.atom ["a", "b", "a"];
facts "instances" (* expect: instances ok *)
  [IntBinarySet.minItem (IntBinarySet.fromList [2, ~1]) = ~1,
   IntListSet.toList (IntListSet.fromList [2, 1]) = [1, 2],
   WordRedBlackSet.maxItem (WordRedBlackSet.fromList [0w2, 0w1]) = 0w2,
   AtomSet.numItems (AtomRedBlackSet.fromList atoms) = 2,
   AtomBinarySet.numItems (AtomBinarySet.fromList atoms) = 2];
