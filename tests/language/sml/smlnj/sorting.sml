use "facts.sml";
use "draws.sml";
fun insert (x, []) = [x]
  | insert (x as (a, _), all as (y as (b : int, _)) :: rest) =
      if a <= b then x :: all else y :: insert (x, rest)
fun numbered keys = ListPair.zip (keys, upTo (length keys))
fun stable keys = foldr insert [] (numbered keys)
val model = map #1 o stable
val inputs =
  [[], [1], [2, 1], upTo 40, rev (upTo 40), upTo 20 @ rev (upTo 20), draws (60, 1), draws (13, 50),
   draws (60, 4), draws (90, 1000)];
facts "lists" (* expect: lists ok *)
  (map (fn keys => ListMergeSort.sort (fn ((a, _), (b, _)) => a > b) (numbered keys) = stable keys)
     inputs
   @ [ListMergeSort.uniqueSort Int.compare [3, 1, 3, 2, 1] = [1, 2, 3],
      ListMergeSort.sorted op > [1, 1, 2], not (ListMergeSort.sorted op > [1, 3, 2]),
      length (calls op > (fn f => ListMergeSort.sort f (rev (upTo 40)))) = 39]);

fun sorted compare keys =
  let val array = Array.fromList keys
  in ArrayQSort.sort compare array; Array.foldr op :: [] array end;
facts "arrays" (* expect: arrays ok *)
  (map (fn keys => sorted Int.compare keys = model keys) inputs
   @ [ArrayQSort.sorted Int.compare (Array.fromList [1, 1, 2]),
      not (ArrayQSort.sorted Int.compare (Array.fromList [2, 1])),
      model (sorted (fn _ => LESS) (upTo 40)) = upTo 40]);

(* An order that is decided as late as it can be makes every pivot a poor one. *)
val count = 400
val ranks = Array.array (count, count)
val (nextRank, candidate, comparisons) = (ref 0, ref 0, ref 0)
fun rank i = Array.sub (ranks, i)
fun late (a, b) =
  (comparisons := !comparisons + 1;
   if rank a = count andalso rank b = count
   then (Array.update (ranks, if a = !candidate then a else b, !nextRank);
         nextRank := !nextRank + 1)
   else ();
   if rank a = count then candidate := a else if rank b = count then candidate := b else ();
   Int.compare (rank a, rank b))
val result = sorted late (upTo count);
facts "worst case" (* expect: worst case ok *)
  [ListMergeSort.sorted op > (map rank result), !comparisons < 40 * count];

structure Sort = ArrayQSortFn (CharArray)
structure Search = BSearchFn (CharArray)
structure Names = MonoArrayFn (type elem = string)
structure SortNames = ArrayQSortFn (Names)
val letters = CharArray.fromList (explode "machine")
val names = Names.fromList ["b", "c", "a"]
fun search c = Search.bsearch Char.compare (c, letters);
facts "functors" (* expect: functors ok *)
  [not (Sort.sorted Char.compare letters),
   (Sort.sort Char.compare letters; CharArray.vector letters = "acehimn"),
   map search (explode "ahn") = [SOME (0, #"a"), SOME (3, #"h"), SOME (6, #"n")],
   map search (explode "Abz") = [NONE, NONE, NONE],
   (SortNames.sort String.compare names; Names.foldr op ^ "" names = "abc")];
