(* Tables in which either of two keys finds an entry. *)

functor Hash2TableFn (structure Key1 : HASH_KEY structure Key2 : HASH_KEY)
  :> MONO_HASH2_TABLE where type Key1.hash_key = Key1.hash_key
                      where type Key2.hash_key = Key2.hash_key =
  struct
    structure Key1 = Key1
    structure Key2 = Key2
    structure Table = HashTable

    (* The first table has the values, and the second leads into it. *)
    type 'a hash_table =
      (Key1.hash_key, Key2.hash_key * 'a) Table.hash_table
      * (Key2.hash_key, Key1.hash_key) Table.hash_table

    fun mkTable how =
      (Table.mkTable (Key1.hashVal, Key1.sameKey) how,
       Table.mkTable (Key2.hashVal, Key2.sameKey) how)

    fun clear (main, index) = (Table.clear main; Table.clear index)
    fun second (_, value) = value
    fun inDomain1 (main, _) = Table.inDomain main
    fun inDomain2 (_, index) = Table.inDomain index
    fun lookup1 (main, _) key = second (Table.lookup main key)
    fun lookup2 (table as (_, index)) key = lookup1 table (Table.lookup index key)
    fun find1 (main, _) key = Option.map second (Table.find main key)
    fun find2 (table as (_, index)) key = Option.map (lookup1 table) (Table.find index key)

    fun remove1 (main, index) key =
      let val (other, value) = Table.remove main key
      in ignore (Table.remove index other); value end

    fun remove2 (table as (_, index)) key = remove1 table (Table.lookup index key)

    fun insert (table as (main, index)) (key1, key2, value) =
      (if inDomain1 table key1 then ignore (remove1 table key1) else ();
       if inDomain2 table key2 then ignore (remove2 table key2) else ();
       Table.insert main (key1, (key2, value));
       Table.insert index (key2, key1))

    fun numItems (main, _) = Table.numItems main

    fun foldi f initial (main, _) =
      Table.foldi (fn (key1, (key2, value), result) => f (key1, key2, value, result)) initial main

    fun fold f = foldi (fn (_, _, value, result) => f (value, result))
    fun listItems table = fold op :: [] table
    fun listItemsi table = foldi (fn (a, b, value, rest) => (a, b, value) :: rest) [] table
    fun appi f = foldi (fn (key1, key2, value, ()) => f (key1, key2, value)) ()
    fun ofValue f (_, _, value) = f value
    fun app f = appi (ofValue f)

    fun mapi f (main, index) =
      (Table.mapi (fn (key1, (key2, value)) => (key2, f (key1, key2, value))) main,
       Table.copy index)

    fun map f = mapi (ofValue f)
    fun copy (main, index) = (Table.copy main, Table.copy index)

    fun filteri keeps table =
      appi (fn entry as (key, _, _) => if keeps entry then () else ignore (remove1 table key)) table

    fun filter keeps = filteri (ofValue keeps)
    fun bucketSizes (main, index) = (Table.bucketSizes main, Table.bucketSizes index)
  end
