(* First-in, first-out queues: Fifo's are values, and Queue's are updated in place. *)

signature FIFO = sig
  type 'a fifo
  exception Dequeue
  val empty : 'a fifo
  val isEmpty : 'a fifo -> bool
  val enqueue : 'a fifo * 'a -> 'a fifo
  val dequeue : 'a fifo -> 'a fifo * 'a
  val next : 'a fifo -> ('a * 'a fifo) option
  val delete : 'a fifo * ('a -> bool) -> 'a fifo
  val head : 'a fifo -> 'a
  val peek : 'a fifo -> 'a option
  val length : 'a fifo -> int
  val contents : 'a fifo -> 'a list
  val app : ('a -> unit) -> 'a fifo -> unit
  val map : ('a -> 'b) -> 'a fifo -> 'b fifo
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a fifo -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a fifo -> 'b
end

structure Fifo :> FIFO = struct
  (* The count, the front, and the back in reverse. The front is empty only if the back is. *)
  type 'a fifo = int * 'a list * 'a list
  exception Dequeue

  val empty = (0, [], [])
  fun length (count, _, _) = count
  fun isEmpty fifo = length fifo = 0
  fun contents (_, front, back) = front @ rev back
  fun fromList items = (List.length items, items, [])

  fun enqueue ((_, [], _), item) = (1, [item], [])
    | enqueue ((count, front, back), item) = (count + 1, front, item :: back)

  fun next (_, [], _) = NONE
    | next (count, [item], back) = SOME (item, (count - 1, rev back, []))
    | next (count, item :: front, back) = SOME (item, (count - 1, front, back))

  fun dequeue fifo = case next fifo of SOME (item, rest) => (rest, item) | NONE => raise Dequeue

  fun peek (_, item :: _, _) = SOME item
    | peek _ = NONE

  fun head fifo = case peek fifo of SOME item => item | NONE => raise Dequeue
  fun delete (fifo, unwanted) = fromList (List.filter (not o unwanted) (contents fifo))
  fun app f fifo = List.app f (contents fifo)
  fun map f fifo = fromList (List.map f (contents fifo))
  fun foldl f initial (_, front, back) = List.foldr f (List.foldl f initial front) back
  fun foldr f initial (_, front, back) = List.foldr f (List.foldl f initial back) front
end

signature QUEUE = sig
  type 'a queue
  exception Dequeue
  val mkQueue : unit -> 'a queue
  val clear : 'a queue -> unit
  val isEmpty : 'a queue -> bool
  val enqueue : 'a queue * 'a -> unit
  val dequeue : 'a queue -> 'a
  val next : 'a queue -> 'a option
  val delete : 'a queue * ('a -> bool) -> unit
  val head : 'a queue -> 'a
  val peek : 'a queue -> 'a option
  val length : 'a queue -> int
  val contents : 'a queue -> 'a list
  val app : ('a -> unit) -> 'a queue -> unit
  val map : ('a -> 'b) -> 'a queue -> 'b queue
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a queue -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a queue -> 'b
end

structure Queue :> QUEUE = struct
  type 'a queue = 'a Fifo.fifo ref
  exception Dequeue = Fifo.Dequeue

  fun mkQueue () = ref Fifo.empty
  fun clear queue = queue := Fifo.empty
  fun isEmpty queue = Fifo.isEmpty (!queue)
  fun enqueue (queue, item) = queue := Fifo.enqueue (!queue, item)
  fun dequeue queue = let val (rest, item) = Fifo.dequeue (!queue) in queue := rest; item end
  fun next queue = if isEmpty queue then NONE else SOME (dequeue queue)
  fun delete (queue, unwanted) = queue := Fifo.delete (!queue, unwanted)
  fun head queue = Fifo.head (!queue)
  fun peek queue = Fifo.peek (!queue)
  fun length queue = Fifo.length (!queue)
  fun contents queue = Fifo.contents (!queue)
  fun app f queue = Fifo.app f (!queue)
  fun map f queue = ref (Fifo.map f (!queue))
  fun foldl f initial queue = Fifo.foldl f initial (!queue)
  fun foldr f initial queue = Fifo.foldr f initial (!queue)
end
