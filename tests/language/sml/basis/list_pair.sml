use "facts.sml";
structure Check : LIST_PAIR = ListPair
open ListPair
val (same, longer, shorter) = (([1, 2], [3, 4]), ([1, 2, 9], [3, 4]), ([1, 2], [3, 4, 9]))
val pairs = [(1, 3), (2, 4)]
fun push (x, y, rest) = (x, y) :: rest
fun each test = List.all test [same, longer, shorter]
fun refuses f = List.all (fn lists => raises UnequalLengths (fn () => f lists)) [longer, shorter];
facts "any lengths" (* expect: any lengths ok *)
  [each (fn l => zip l = pairs), unzip pairs = same, each (fn l => map op + l = [4, 6]),
   each (fn l => calls ignore (fn f => app f l) = pairs), each (fn l => foldr push [] l = pairs),
   each (fn l => foldl push [] l = rev pairs), each (all op <), not (all op > same),
   each (not o exists op >), exists (fn (x, _) => x = 2) same,
   calls op + (fn f => map f same) = pairs];
facts "equal lengths" (* expect: equal lengths ok *)
  [zipEq same = pairs, mapEq op + same = [4, 6], foldlEq push [] same = rev pairs,
   foldrEq push [] same = pairs, allEq op < same, not (allEq op < longer), not (allEq op < shorter),
   refuses zipEq, refuses (mapEq op +), refuses (appEq ignore), refuses (foldlEq push []),
   refuses (foldrEq push [])];
facts "found lazily" (* expect: found lazily ok *)
  [calls ignore (fn f => appEq f longer handle UnequalLengths => ()) = pairs,
   calls op + (fn f => mapEq f shorter handle UnequalLengths => []) = pairs];
