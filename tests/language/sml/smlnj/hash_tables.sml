use "facts.sml";
use "draws.sml";
exception Missing
val sort = IntRedBlackSet.toList o IntRedBlackSet.fromList

(* The model of a table is an ordered map. *)
functor Model (T : MONO_HASH_TABLE where type Key.hash_key = int) = struct
  structure M = IntRedBlackMap
  val table = T.mkTable (0, Missing) : int T.hash_table

  fun step (value, map) =
    let val key = draw 90 - 30
    in
      case (draw 4, M.findAndRemove (map, key)) of
        (0, SOME (rest, old)) => if T.remove table key = old then rest else M.empty
      | (1, _) => (T.insertWith op - table (key, value); M.insertWith op - (map, key, value))
      | _ => (T.insert table (key, value); M.insert (map, key, value))
    end

  fun agrees (table, map) =
    T.numItems table = M.numItems map andalso foldl op + 0 (T.bucketSizes table) = M.numItems map
    andalso M.equiv op = (foldl M.insert' M.empty (T.listItemsi table), map)
    andalso List.all (fn i => T.find table (i - 30) = M.find (map, i - 30)) (upTo 90)

  val model = foldl step M.empty (upTo 200)
  val saved = T.copy table

  val results =
    [agrees (table, model), agrees (T.mapi op + table, M.mapi op + model),
     T.fold op + 0 table = M.foldl op + 0 model,
     (T.filter even table; T.modify ~ table; agrees (table, M.map ~ (M.filter even model))),
     (T.clear table; agrees (table, M.empty)), agrees (saved, model),
     raises Missing (fn () => T.lookup table 1), raises Missing (fn () => T.remove table 1),
     T.findAndRemove table 1 = NONE]
end

structure Weak = struct
  type hash_key = int
  fun hashVal n = Word.fromInt (n mod 3)
  val sameKey : int * int -> bool = op =
end
structure Ints = Model (IntHashTable)
structure Collisions = Model (HashTableFn (Weak));
facts "model" (Ints.results @ Collisions.results); (* expect: model ok *)

val words : (string, int) HashTable.hash_table =
  HashTable.mkTable (HashString.hashString, op =) (8, Missing)
val spread = WordHashTable.mkTable (~1, Missing) : unit WordHashTable.hash_table
val atoms = AtomTable.mkTable (4, Missing) : int AtomTable.hash_table;
app (fn word => HashTable.insertWith op + words (word, 1)) ["to", "be", "to"];
app (fn i => WordHashTable.insert spread (Word.<< (Word.fromInt i, 0w40), ())) (upTo 100);
AtomTable.insert atoms (Atom.atom "x", 1);
facts "instances" (* expect: instances ok *)
  [HashTable.lookup words "to" = 2, HashTable.inDomain words "be", HashTable.numItems words = 2,
   List.all (fn n => n <= 1) (WordHashTable.bucketSizes spread), PrimeSizes.pick 24 = 29,
   AtomTable.find atoms (Atom.atom "x") = SOME 1];

structure Names = struct
  type hash_key = string
  val hashVal = HashString.hashString
  val sameKey : string * string -> bool = op =
end
structure Two = Hash2TableFn (structure Key1 = Weak structure Key2 = Names)
val two = Two.mkTable (1, Missing) : int Two.hash_table;
app (Two.insert two) [(1, "one", 10), (2, "two", 20), (3, "three", 30), (4, "four", 40)];
facts "two keys" (* expect: two keys ok *)
  [Two.lookup1 two 2 = 20, Two.lookup2 two "one" = 10, Two.find2 (Two.map ~ two) "two" = SOME ~20,
   Two.remove2 two "one" = 10, not (Two.inDomain1 two 1),
   raises Missing (fn () => Two.remove1 two 1),
   (Two.insert two (2, "three", 23); sort (Two.listItems two) = [23, 40]), Two.find1 two 3 = NONE,
   (Two.filter even two; Two.listItemsi two = [(4, "four", 40)]), not (Two.inDomain2 two "three")];

structure S = HashSetFn (Weak)
val (a, b) = (S.mkFromList [1, 2, 3, 4, 1], S.mkFromList [3, 4, 5])
val items = sort o S.toList;
facts "sets" (* expect: sets ok *)
  [S.numItems a = 4, items (S.union (a, b)) = [1, 2, 3, 4, 5], items (S.difference (a, b)) = [1, 2],
   items (S.intersection (a, b)) = [3, 4], S.isSubset (S.mkSingleton 5, b), not (S.disjoint (a, b)),
   not (S.isSubset (b, a)), items (S.map (fn i => i div 2) a) = [0, 1, 2], S.find even b = SOME 4,
   items (#1 (S.partition even a)) = [2, 4], not (S.all even a), S.delete (a, 1),
   not (S.delete (a, 1)), (S.subtractSet (a, b); items a = [2]),
   (S.subtractSet (b, b); S.isEmpty b)];

val x = Atom.atom "x";
facts "atoms and hashes" (* expect: atoms and hashes ok *)
  [Atom.same (x, Atom.atom' (Substring.substring ("axe", 1, 1))), Atom.toString x = "x",
   not (Atom.sameAtom (x, Atom.atom "y")), Atom.lexCompare (Atom.atom "a", x) = LESS,
   Atom.compare (x, x) = EQUAL, Atom.hash x = HashString.hashString "x",
   CharVector.foldl FNVHash.hashChar FNVHash.offsetBasis "foobar" = 0wx85944171f73967e8,
   FNVHash.hashString "foobar" = 0wx05944171f73967e8, HashString.hashString "foobar" = 0wx373967e8,
   HashString.hashSubstring (Substring.extract ("a foobar", 2, NONE)) = 0wx373967e8,
   LibBase.failure {module = "M", func = "f", msg = "no"} handle Fail text => text = "M.f: no"];
