(* What was added to the Basis after its specification. *)
use "facts.sml";
val l = [5, 6, 7]
val places = [(0, 5), (1, 6), (2, 7)]
fun down n = if n = 0 then NONE else SOME (n, n - 1)
fun evenSum (i, x) = Option.filter even (i + x + x);
facts "List" (* expect: List ok *)
  [calls ignore (fn f => List.appi f l) = places, List.mapi op + l = [5, 7, 9],
   calls op + (fn f => List.mapi f l) = places, List.mapPartiali evenSum l = [10, 16],
   List.foldli (fn (i, x, r) => (i, x) :: r) [] l = rev places,
   List.foldri (fn (i, x, r) => (i, x) :: r) [] l = places,
   List.findi (even o #2) l = SOME (1, 6), List.revMap ~ l = [~7, ~6, ~5],
   List.revMapi op + l = [9, 7, 5], List.revMapPartial (Option.filter even) [2, 3, 4] = [4, 2],
   List.revMapPartiali evenSum l = [16, 10], List.concatMap (fn x => [x, x]) [1, 2] = [1, 1, 2, 2],
   List.concatMapi (fn (i, x) => [i, x]) [5, 6] = [0, 5, 1, 6],
   List.foldMapl op :: ~ [] l = [~7, ~6, ~5], List.foldMapr op :: ~ [] l = [~5, ~6, ~7],
   List.unfoldl down 3 = [3, 2, 1], List.unfoldr down 3 = [1, 2, 3], List.reduce op + 0 l = 18,
   List.reduce op * 1 [] = 1, List.splitAt (l, 1) = ([5], [6, 7]), List.sub (l, 2) = 7,
   List.update (l, 1, 0) = [5, 0, 7], raises Subscript (fn () => List.update (l, 3, 0))];

val (same, uneven) = (([5, 6], [7, 8]), ([5, 6], [7, 8, 9]))
val triples = [(0, 5, 7), (1, 6, 8)]
fun push (i, x, y, rest) = (i, x, y) :: rest
fun agree (f, exact, result) =
  f uneven = result andalso exact same = result
  andalso raises ListPair.UnequalLengths (fn () => exact uneven)
fun second (i, x, y) = if i = 1 then SOME (x + y) else NONE
val odd = Option.filter (not o even o #1) : int * int -> (int * int) option;
let open ListPair in
  facts "ListPair" (* expect: ListPair ok *)
    [agree (fn l => calls ignore (fn f => appi f l),
            fn l => calls ignore (fn f => appiEq f l), triples),
     agree (mapi Fn.id, mapiEq Fn.id, triples), agree (mapPartial odd, mapPartialEq odd, [(5, 7)]),
     agree (mapPartiali second, mapPartialiEq second, [14]),
     agree (foldli push [], foldliEq push [], rev triples),
     agree (foldri push [], foldriEq push [], triples)]
end;

facts "Option and String" (* expect: Option and String ok *)
  [Option.isNone NONE, not (Option.isNone (SOME 1)), Option.fold op + 1 (SOME 2) = 3,
   Option.fold op + 1 NONE = 1, String.rev "abc" = "cba", String.implodeRev [#"a", #"b"] = "ba",
   String.concatWithMap ", " Int.toString l = "5, 6, 7"];

val slice = VectorSlice.slice (vector [4, 5, 6, 7, 8], 1, SOME 3)
val items = VectorSlice.foldr op :: [] : int VectorSlice.slice -> int list;
facts "sequences" (* expect: sequences ok *)
  [Vector.toList (vector l) = l, Vector.append (vector [5, 6], 7) = vector l,
   Vector.prepend (5, vector [6, 7]) = vector l, Array.toList (Array.fromVector (vector l)) = l,
   Array.toVector (Array.fromList l) = vector l, CharVector.append ("a", #"b") = "ab",
   CharArray.toList (CharArray.fromVector "a") = [#"a"], items (VectorSlice.triml 1 slice) = [6, 7],
   items (VectorSlice.trimr 1 slice) = [5, 6], items (#2 (VectorSlice.splitAt (slice, 2))) = [7],
   Option.map #1 (VectorSlice.getVec (slice, 2)) = SOME (vector [5, 6]),
   not (isSome (VectorSlice.getVec (slice, 4)))];

structure CheckFn : FN = Fn;
facts "Fn" (* expect: Fn ok *)
  [Fn.id 1 = 1, Fn.const 1 2 = 1, Fn.apply (~, 1) = ~1, Fn.o (~, abs) 2 = ~2, Fn.curry op - 3 1 = 2,
   Fn.uncurry Fn.const (1, 2) = 1, Fn.flip op - (3, 1) = ~2, Fn.repeat 3 (fn x => x * 2) 1 = 8,
   Fn.repeat 0 ~ 1 = 1, raises Domain (fn () => Fn.repeat ~1), Fn.equal 1 1, Fn.notEqual 1 2];

structure E : EITHER = Either
val both = [E.INL 1, E.INR "ab"];
facts "Either" (* expect: Either ok *)
  [map E.isLeft both = [true, false], map E.isRight both = [false, true],
   map E.asLeft both = [SOME 1, NONE], map E.asRight both = [NONE, SOME "ab"],
   map (E.proj o E.map (~, size)) both = [~1, 2], map (E.mapLeft ~) both = [E.INL ~1, E.INR "ab"],
   map (E.mapRight size) both = [E.INL 1, E.INR 2],
   E.partition (both @ [E.INL 2]) = ([1, 2], ["ab"]),
   calls ignore (fn f => app (E.app (f, f o size)) both) = [1, 2],
   calls ignore (fn f => app (E.appLeft f) both) = [1],
   calls ignore (fn f => app (E.appRight f) both) = ["ab"],
   map (E.fold (op +, fn (s, n) => size s * n) 10) both = [11, 20]];

structure CheckRef : REF = Ref
val (first, other) = (ref 1, ref 2);
facts "Ref" (* expect: Ref ok *)
  [Ref.exchange (first, 3) = 1, (Ref.swap (first, other); (!first, Ref.! other) = (2, 3)),
   (Ref.modify ~ first; !first = ~2), !(Ref.map abs first) = 2,
   calls ignore (fn f => (Ref.:= (first, 9); Ref.app f first)) = [9]];
