use "facts.sml";
use "draws.sml";
structure Key = struct type ord_key = int val compare = Int.compare end

(* The model of a map is an array of options. *)
functor Model (M : ORD_MAP where type Key.ord_key = int) = struct
  val keys = upTo 40
  fun entries at = List.mapPartial (fn k => Option.map (fn v => (k, v)) (at k)) keys

  fun make steps =
    let
      val model = Array.array (40, NONE)
      fun step (value, map) =
        let val key = draw 40
        in
          case (draw 3, M.findAndRemove (map, key)) of
            (0, SOME (rest, _)) => (Array.update (model, key, NONE); rest)
          | _ => (Array.update (model, key, SOME value); M.insert (map, key, value))
        end
    in (foldl step M.empty (upTo steps), fn key => Array.sub (model, key)) end

  fun agrees (map, at) =
    M.listItemsi map = entries at andalso M.numItems map = length (entries at)
    andalso List.all (fn key => M.find (map, key) = at key) keys

  fun merges (m, n) =
    let
      val ((a, inA), (b, inB)) = (make m, make n)
      fun either (SOME x, SOME y) = SOME (x - y) | either (x, NONE) = x | either (NONE, y) = y
      fun both (SOME x, SOME y) = SOME (x, y) | both _ = NONE
      fun one (SOME _, SOME _) = NONE | one pair = SOME pair
      fun by f key = case (inA key, inB key) of (NONE, NONE) => NONE | pair => f pair
    in
      agrees (a, inA) andalso agrees (M.unionWith op - (a, b), by either)
      andalso agrees (M.intersectWith (fn pair => pair) (a, b), by both)
      andalso agrees (M.mergeWith one (a, b), by one)
      andalso agrees (M.filter even a, Option.mapPartial (Option.filter even) o inA)
    end

  val results = map merges [(0, 5), (5, 0), (3, 70), (70, 3), (40, 40)]
end

structure RedBlack = Model (RedBlackMapFn (Key))
structure Binary = Model (BinaryMapFn (Key))
structure Splay = Model (SplayMapFn (Key))
structure Listed = Model (ListMapFn (Key));
facts "model" (RedBlack.results @ Binary.results @ Splay.results @ Listed.results);
(* expect: model ok *)

open IntRedBlackMap
fun make entries = List.foldl insert' empty entries
val m = make [(2, "b"), (3, "c"), (1, "a")]
fun isMissing f = (ignore (f ()); false) handle LibBase.NotFound => true;
facts "entries" (* expect: entries ok *)
  [isEmpty empty, not (isEmpty m), listItemsi (singleton (1, 2)) = [(1, 2)], lookup (m, 2) = "b",
   isMissing (fn () => lookup (m, 4)), isMissing (fn () => remove (m, 4)), #2 (remove (m, 1)) = "a",
   listKeys (#1 (remove (m, 2))) = [1, 3], inDomain (m, 3), not (inDomain (m, 0)),
   first m = SOME "a", firsti m = SOME (1, "a"), not (isSome (first empty)),
   listItems (insertWith op ^ (m, 1, "z")) = ["az", "b", "c"],
   listItems (insertWith op ^ (m, 0, "z")) = ["z", "a", "b", "c"]];
facts "traversals" (* expect: traversals ok *)
  [foldl op ^ "" m = "cba", foldr op ^ "" m = "abc", listItems (mapi #1 m) = [1, 2, 3],
   foldri (fn (k, _, l) => k :: l) [] m = [1, 2, 3], exists (fn v => v = "c") m,
   not (all (fn v => v < "c") m), alli (fn (k, _) => k > 0) m, not (existsi (fn (k, _) => k > 3) m),
   List.all (fn order => order = ["a", "b", "c"])
     [calls ignore (fn f => app f m), calls size (fn f => map f m),
      calls SOME (fn f => mapPartial f m), calls (fn _ => true) (fn f => filter f m)]];
facts "comparisons" (* expect: comparisons ok *)
  [equiv op = (m, make [(1, "a"), (2, "b"), (3, "c")]), not (equiv op = (m, insert (m, 1, ""))),
   collate String.compare (m, insert (m, 4, "")) = LESS, collate String.compare (m, m) = EQUAL,
   collate String.compare (m, insert (m, 2, "")) = GREATER, extends op = (m, singleton (2, "b")),
   not (extends op = (m, singleton (2, "c"))), not (extends op = (singleton (2, "b"), m))];

(* Keys that come in order make no long path: 300 of them allow a depth of 19. *)
val comparisons = ref 0
structure Counted = RedBlackMapFn
  (type ord_key = int fun compare keys = (comparisons := !comparisons + 1; Int.compare keys))
fun isShallow map =
  List.all (fn k => (comparisons := 0; Counted.find (map, k); !comparisons < 20)) (upTo 300)
fun counted keys = List.foldl (fn (k, map) => Counted.insert (map, k, ())) Counted.empty keys
fun unite (k, map) = Counted.unionWith ignore (map, Counted.singleton (k, ()));
facts "balance" (* expect: balance ok *)
  (List.map isShallow
     [counted (upTo 300), counted (rev (upTo 300)), List.foldl unite Counted.empty (upTo 300)]);

val a = Atom.atom "a";
facts "instances" (* expect: instances ok *)
  [IntBinaryMap.listKeys (IntBinaryMap.singleton (~1, ())) = [~1],
   IntListMap.lookup (IntListMap.singleton (1, 2), 1) = 2,
   WordRedBlackMap.lookup (WordRedBlackMap.singleton (0w1, 2), 0w1) = 2,
   AtomMap.lookup (AtomRedBlackMap.singleton (a, 2), Atom.atom "a") = 2,
   not (AtomBinaryMap.inDomain (AtomBinaryMap.singleton (a, 2), Atom.atom "b"))];
