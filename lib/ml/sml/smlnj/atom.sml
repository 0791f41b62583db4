(* Interned strings, which are compared in one step. An atom is never collected. *)

signature ATOM = sig
  type atom
  val atom : string -> atom
  val atom' : substring -> atom
  val toString : atom -> string
  val same : atom * atom -> bool
  val sameAtom : atom * atom -> bool
  val compare : atom * atom -> order
  val lexCompare : atom * atom -> order
  val hash : atom -> word
end

structure Atom :> ATOM = struct
  type atom = {serial : int, hash : word, name : string}

  val known : (string, atom) HashTable.hash_table =
    HashTable.mkTable (HashString.hashString, op =) (64, LibBase.NotFound)

  fun atom name =
    case HashTable.find known name of
      SOME old => old
    | NONE =>
        let val new = {serial = HashTable.numItems known, hash = HashString.hashString name,
                       name = name}
        in HashTable.insert known (name, new); new end

  fun atom' name = atom (Substring.string name)
  fun toString (a : atom) = #name a
  fun hash (a : atom) = #hash a
  fun same (a : atom, b : atom) = #serial a = #serial b
  val sameAtom = same
  fun compare (a : atom, b : atom) = Int.compare (#serial a, #serial b)
  fun lexCompare (a, b) = String.compare (toString a, toString b)
end
