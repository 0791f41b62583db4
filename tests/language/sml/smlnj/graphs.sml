use "facts.sml";
use "draws.sml";
structure G = GraphSCCFn (type ord_key = int val compare = Int.compare)
val edges = Vector.fromList [[1, 4], [2], [3, 1], [3], [3], [0]]
fun follow node = Vector.sub (edges, node)
val show = ListFormat.listToString
  (fn G.SIMPLE node => Int.toString node
    | G.RECURSIVE nodes => ListFormat.listToString Int.toString nodes);
facts "components" (* expect: components ok *)
  [show (G.topOrder {root = 0, follow = follow}) = "[0,4,[1,2],[3]]",
   show (G.topOrder' {roots = [4, 2], follow = follow}) = "[4,[2,1],[3]]",
   null (G.topOrder' {roots = [], follow = follow})];

(* The model of a partition gives each member its class's number. *)
val cells = Vector.tabulate (20, fn i => URef.uRef [i])
fun cell i = Vector.sub (cells, i)
val classes = Array.tabulate (20, fn i => i)
fun class i = Array.sub (classes, i)
fun unite (a, b) =
  let val (old, new) = (class a, class b)
  in
    Array.modify (fn c => if c = old then new else c) classes;
    URef.unify (fn (x, y) => if x = y then x else x @ y) (cell a, cell b) = (old <> new)
  end
fun members i = List.filter (fn j => class j = class i) (upTo 20)
val (a, b) = (URef.uRef 1, URef.uRef 2);
facts "union and find" (* expect: union and find ok *)
  [ListPair.all unite (draws (16, 20), draws (16, 20)),
   List.all (fn i => ListMergeSort.sort op > (URef.!! (cell i)) = members i) (upTo 20),
   not (URef.equal (a, b)), URef.link (a, b), URef.!! a = 2, not (URef.union (a, b)),
   (URef.update (a, 3); URef.!! b = 3)];

val holder = PropList.newHolder ()
val number = PropList.newProp (fn h => h, fn _ => 1)
val name = PropList.newProp (fn h => h, fn _ => "a")
val flag = PropList.newFlag (fn h : PropList.holder => h);
facts "properties" (* expect: properties ok *)
  [not (PropList.hasProps holder), #peekFn number holder = NONE, #getFn number holder = 1,
   (#setFn name (holder, "b"); #setFn number (holder, 2); #getFn name holder = "b"),
   #peekFn number holder = SOME 2, (#clrFn number holder; #peekFn number holder = NONE),
   (#setFn flag (holder, true); #getFn flag holder),
   (PropList.clearHolder holder; not (#getFn flag holder)),
   not (PropList.sameHolder (holder, PropList.newHolder ()))];

structure I = IntervalSetFn
  (type point = char
   open Char
   fun isSucc (a, b) = ord a + 1 = ord b
   val (minPt, maxPt) = (minChar, maxChar))
val lower = I.interval (#"a", #"z")
val vowels = I.fromList (explode "uoiea");
facts "intervals" (* expect: intervals ok *)
  [I.intervals (I.fromList (explode "dbax")) = [(#"a", #"b"), (#"d", #"d"), (#"x", #"x")],
   I.intervals (I.union (I.difference (lower, vowels), vowels)) = [(#"a", #"z")],
   I.isUniverse (I.union (lower, I.complement vowels)), I.isEmpty (I.complement I.universe),
   implode (I.toList (I.intersect (vowels, I.interval (#"e", #"p")))) = "eio",
   I.isSubset (vowels, lower), not (I.member (vowels, #"b")), I.compare (vowels, lower) = LESS,
   I.compare (I.filter Char.isLower I.universe, lower) = EQUAL, I.all Char.isLower lower];
