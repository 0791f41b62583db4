(* Hash tables with chained buckets. The number of buckets is a prime, so that a weak hash function
   still spreads its keys, and is about doubled when the entries outnumber them. *)

structure PrimeSizes = struct
  fun pick least =
    let
      fun isPrime (n, divisor) =
        divisor * divisor > n orelse n mod divisor <> 0 andalso isPrime (n, divisor + 1)
      fun from n = if isPrime (n, 2) then n else from (n + 1)
    in from (Int.max (least, 11)) end
end

structure HashTable :> HASH_TABLE = struct
  (* An entry keeps its key's hash. Chains never change, so a traversal survives any update. *)
  datatype ('a, 'b) chain = End | Entry of word * 'a * 'b * ('a, 'b) chain

  type ('a, 'b) hash_table =
    {hash : 'a -> word, same : 'a * 'a -> bool, missing : exn, count : int ref,
     buckets : ('a, 'b) chain array ref}

  (* The size that a program asks for is a hint, and is often far too large. *)
  val mostInitialBuckets = 1000000

  fun mkTable (hash, same) (size, missing) =
    {hash = hash, same = same, missing = missing, count = ref 0,
     buckets = ref (Array.array (PrimeSizes.pick (Int.min (size, mostInitialBuckets)), End))}

  fun clear ({buckets, count, ...} : ('a, 'b) hash_table) =
    (Array.modify (fn _ => End) (!buckets); count := 0)

  fun numItems ({count, ...} : ('a, 'b) hash_table) = !count
  val wordOfSize : int -> word = primitive "identity"
  val indexOfWord : word -> int = primitive "identity"
  fun slot (array, code) = indexOfWord (code mod wordOfSize (Array.length array))

  fun push (array, code, key, value) =
    let val i = slot (array, code)
    in Array.update (array, i, Entry (code, key, value, Array.sub (array, i))) end

  fun grow buckets =
    let
      val larger = Array.array (PrimeSizes.pick (2 * Array.length (!buckets)), End)
      fun move End = ()
        | move (Entry (code, key, value, rest)) = (push (larger, code, key, value); move rest)
    in Array.app move (!buckets); buckets := larger end

  (* The part of a chain that starts at the key. *)
  fun seek (_, _, _, End) = End
    | seek (same, code : word, key, chain as Entry (code', key', _, rest)) =
        if code = code' andalso same (key, key') then chain else seek (same, code, key, rest)

  fun locate ({same, buckets = ref array, ...} : ('a, 'b) hash_table, code, key) =
    seek (same, code, key, Array.sub (array, slot (array, code)))

  fun unlink ({same, buckets = ref array, count, ...} : ('a, 'b) hash_table, code, key) =
    let
      fun without End = End
        | without (Entry (code', key', value, rest)) =
            if code = code' andalso same (key, key') then (count := !count - 1; rest)
            else Entry (code', key', value, without rest)
      val i = slot (array, code)
    in Array.update (array, i, without (Array.sub (array, i))) end

  fun insertWithi combine (table as {hash, buckets, count, ...} : ('a, 'b) hash_table) (key, new) =
    let
      val code = hash key
      val value =
        case locate (table, code, key) of
          Entry (_, _, old, _) => combine (key, old, new) before unlink (table, code, key)
        | End => (if !count >= Array.length (!buckets) then grow buckets else (); new)
    in push (!buckets, code, key, value); count := !count + 1 end

  fun insertWith combine = insertWithi (fn (_, old, new) => combine (old, new))
  fun insert table entry = insertWithi (fn (_, _, new) => new) table entry

  fun find (table : ('a, 'b) hash_table) key =
    case locate (table, #hash table key, key) of
      Entry (_, _, value, _) => SOME value
    | End => NONE

  fun findAndRemove (table : ('a, 'b) hash_table) key =
    let val code = #hash table key
    in
      case locate (table, code, key) of
        Entry (_, _, value, _) => (unlink (table, code, key); SOME value)
      | End => NONE
    end

  fun required (_, SOME value) = value
    | required (table : ('a, 'b) hash_table, NONE) = raise #missing table

  fun inDomain table key = isSome (find table key)
  fun lookup table key = required (table, find table key)
  fun remove table key = required (table, findAndRemove table key)

  fun foldChain _ (End, result) = result
    | foldChain f (Entry (_, key, value, rest), result) = foldChain f (rest, f (key, value, result))

  fun foldi f initial (table : ('a, 'b) hash_table) =
    Array.foldl (foldChain f) initial (!(#buckets table))

  fun fold f = foldi (fn (_, value, result) => f (value, result))
  fun listItems table = fold op :: [] table
  fun listItemsi table = foldi (fn (key, value, rest) => (key, value) :: rest) [] table
  fun appi f = foldi (fn (key, value, ()) => f (key, value)) ()
  fun app f = fold (fn (value, ()) => f value) ()

  fun mapChain _ End = End
    | mapChain f (Entry (code, key, value, rest)) =
        Entry (code, key, f (key, value), mapChain f rest)

  fun mapi f ({hash, same, missing, count, buckets = ref array} : ('a, 'b) hash_table) =
    {hash = hash, same = same, missing = missing, count = ref (!count),
     buckets = ref (Array.tabulate (Array.length array, fn i => mapChain f (Array.sub (array, i))))}

  fun map f = mapi (fn (_, value) => f value)
  fun copy table = map (fn value => value) table
  fun modifyi f (table : ('a, 'b) hash_table) = Array.modify (mapChain f) (!(#buckets table))
  fun modify f = modifyi (fn (_, value) => f value)
  fun chainLength chain = foldChain (fn (_, _, n) => n + 1) (chain, 0)

  fun filteri keeps ({buckets, count, ...} : ('a, 'b) hash_table) =
    let
      fun sift End = End
        | sift (Entry (code, key, value, rest)) =
            if keeps (key, value) then Entry (code, key, value, sift rest) else sift rest
      fun siftAndCount chain =
        let val kept = sift chain
        in count := !count - chainLength chain + chainLength kept; kept end
    in Array.modify siftAndCount (!buckets) end

  fun filter keeps = filteri (fn (_, value) => keeps value)

  fun bucketSizes (table : ('a, 'b) hash_table) =
    Array.foldr (fn (chain, sizes) => chainLength chain :: sizes) [] (!(#buckets table))
end

functor HashTableFn (Key : HASH_KEY) :> MONO_HASH_TABLE where type Key.hash_key = Key.hash_key =
  struct
    open HashTable
    structure Key = Key
    type 'a hash_table = (Key.hash_key, 'a) hash_table
    fun mkTable sizeAndException = HashTable.mkTable (Key.hashVal, Key.sameKey) sizeAndException
  end

structure IntHashTable = HashTableFn
  (type hash_key = int
   (* The word of a small negative number would be a large one, and slow. *)
   fun hashVal n = Word.fromInt (if n < 0 then n mod 1073741789 else n)
   val sameKey : int * int -> bool = op =)

structure WordHashTable = HashTableFn
  (type hash_key = word
   fun hashVal (w : word) = w
   val sameKey : word * word -> bool = op =)

structure AtomTable = HashTableFn
  (type hash_key = Atom.atom
   val hashVal = Atom.hash
   val sameKey = Atom.same)
