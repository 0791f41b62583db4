use "facts.sml";
structure Check : LIST = List
open List
val l = [1, 2, 3, 4]
val none : int list = [];
facts "ends" (* expect: ends ok *)
  [null none, not (null l), length l = 4, hd l = 1, tl l = [2, 3, 4], last l = 4,
   getItem l = SOME (1, [2, 3, 4]), getItem none = NONE, raises Empty (fn () => hd none),
   raises Empty (fn () => tl none), raises Empty (fn () => last none)];
facts "positions" (* expect: positions ok *)
  [nth (l, 0) = 1, nth (l, 3) = 4, take (l, 0) = [], take (l, 4) = l, take (l, 2) = [1, 2],
   drop (l, 0) = l, drop (l, 4) = [], drop (l, 3) = [4],
   all (fn i => raises Subscript (fn () => nth (l, i))) [~1, 4, huge],
   all (fn i => raises Subscript (fn () => take (l, i))) [~1, 5, huge],
   all (fn i => raises Subscript (fn () => drop (l, i))) [~1, 5, huge]];
facts "building" (* expect: building ok *)
  [l @ [5] = [1, 2, 3, 4, 5], l @ [] = l, [] @ l = l, rev l = [4, 3, 2, 1],
   concat [[1], [], [2, 3], [4]] = l, revAppend ([2, 1], [3, 4]) = l,
   tabulate (4, fn i => i + 1) = l, tabulate (0, fn i => i) = [],
   raises Size (fn () => tabulate (~1, fn i => i))];
facts "traversals" (* expect: traversals ok *)
  [map ~ l = [~1, ~2, ~3, ~4], mapPartial (Option.filter even) l = [2, 4], find even l = SOME 2,
   find even [1] = NONE, filter even l = [2, 4], partition even l = ([2, 4], [1, 3]),
   foldl op :: [] l = rev l, foldr op :: [] l = l, exists even l, not (exists even none),
   all even none, not (all even l)];
facts "order of effects" (* expect: order of effects ok *)
  [calls ignore (fn f => app f l) = l, calls ~ (fn f => map f l) = l,
   calls SOME (fn f => mapPartial f l) = l, calls even (fn f => filter f l) = l,
   calls even (fn f => partition f l) = l, calls even (fn f => find f l) = [1, 2],
   calls even (fn f => exists f l) = [1, 2], calls even (fn f => all f l) = [1],
   calls ~ (fn f => tabulate (3, f)) = [0, 1, 2],
   map #1 (calls op + (fn f => foldr f 0 l)) = rev l];
facts "collate" (* expect: collate ok *)
  [map (collate Int.compare) [(l, l), ([], l), (l, [1]), ([1, 3], l), ([0, 9], l)]
   = [EQUAL, LESS, GREATER, GREATER, LESS]];
