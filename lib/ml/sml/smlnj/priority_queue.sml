(* Priority queues as values. The item whose priority is the greatest comes out first. *)

signature PRIORITY = sig
  type priority
  val compare : priority * priority -> order
  type item
  val priority : item -> priority
end

signature MONO_PRIORITYQ = sig
  type item
  type queue
  val empty : queue
  val singleton : item -> queue
  val fromList : item list -> queue
  val insert : item * queue -> queue
  val remove : queue -> item * queue
  val next : queue -> (item * queue) option
  val findAndRemove : queue * (item -> bool) -> (item * queue) option
  val delete : queue * (item -> bool) -> queue
  val merge : queue * queue -> queue
  val numItems : queue -> int
  val isEmpty : queue -> bool
end

(* A leftist heap, biased by weight: no node has more items on its right than on its left. *)
functor LeftPriorityQFn (P : PRIORITY) :> MONO_PRIORITYQ where type item = P.item = struct
  type item = P.item
  datatype queue = Nothing | Heap of int * item * queue * queue

  val empty = Nothing
  fun singleton item = Heap (1, item, Nothing, Nothing)

  fun numItems Nothing = 0
    | numItems (Heap (count, _, _, _)) = count

  fun isEmpty queue = numItems queue = 0

  fun heap (top, a, b) =
    let val (m, n) = (numItems a, numItems b)
    in if m >= n then Heap (m + n + 1, top, a, b) else Heap (m + n + 1, top, b, a) end

  fun merge (queue, Nothing) = queue
    | merge (Nothing, queue) = queue
    | merge (a as Heap (_, x, left, right), b as Heap (_, y, left', right')) =
        case P.compare (P.priority x, P.priority y) of
          GREATER => heap (x, left, merge (right, b))
        | _ => heap (y, left', merge (a, right'))

  fun insert (item, queue) = merge (singleton item, queue)

  (* Merging in pairs takes linear time. *)
  fun mergeAll ([], []) = Nothing
    | mergeAll ([queue], []) = queue
    | mergeAll (a :: b :: rest, merged) = mergeAll (rest, merge (a, b) :: merged)
    | mergeAll (rest, merged) = mergeAll (rest @ merged, [])

  fun fromList items = mergeAll (map singleton items, [])

  fun next Nothing = NONE
    | next (Heap (_, top, left, right)) = SOME (top, merge (left, right))

  fun remove queue = case next queue of SOME result => result | NONE => raise Empty

  fun findAndRemove (queue, wanted) =
    let
      fun search (NONE, _) = NONE
        | search (SOME (item, rest), passed) =
            if wanted item then SOME (item, merge (fromList passed, rest))
            else search (next rest, item :: passed)
    in search (next queue, []) end

  fun delete (Nothing, _) = Nothing
    | delete (Heap (_, top, left, right), unwanted) =
        let val (a, b) = (delete (left, unwanted), delete (right, unwanted))
        in if unwanted top then merge (a, b) else heap (top, a, b) end
end
