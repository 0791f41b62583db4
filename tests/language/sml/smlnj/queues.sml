use "facts.sml";
use "draws.sml";

(* The model of a queue is a list. *)
val queue : int Queue.queue = Queue.mkQueue ()
fun step (i, (model, agrees)) =
  case (draw 3, model) of
    (0, first :: rest) =>
      (rest, Queue.head queue = first andalso Queue.dequeue queue = first andalso agrees)
  | _ => (Queue.enqueue (queue, i);
          (model @ [i], agrees andalso Queue.contents queue = model @ [i]))
val (model, agrees) = foldl step ([], true) (upTo 60);
facts "Queue" (* expect: Queue ok *)
  [agrees, Queue.length queue = length model, Queue.foldl op :: [] queue = rev model,
   Queue.foldr op :: [] queue = model, Queue.contents (Queue.map ~ queue) = map ~ model,
   calls ignore (fn f => Queue.app f queue) = model, Queue.next queue = SOME (hd model),
   (Queue.delete (queue, even); Queue.contents queue = List.filter (not o even) (tl model)),
   (Queue.clear queue; Queue.isEmpty queue), Queue.next queue = NONE, Queue.peek queue = NONE,
   raises Queue.Dequeue (fn () => Queue.dequeue queue)];

val two = Fifo.enqueue (Fifo.enqueue (Fifo.empty, 1), 2)
val (one, first) = Fifo.dequeue two;
facts "Fifo" (* expect: Fifo ok *)
  [first = 1, Fifo.contents two = [1, 2], Fifo.peek one = SOME 2, Fifo.length one = 1,
   Fifo.isEmpty (#1 (Fifo.dequeue one)), raises Fifo.Dequeue (fn () => Fifo.head Fifo.empty)];

structure P = LeftPriorityQFn
  (type priority = int val compare = Int.compare type item = int fun priority n = ~n : int)
fun drain queue = case P.next queue of SOME (x, rest) => x :: drain rest | NONE => []
val (xs, ys) = (draws (37, 50), draws (20, 50))
val (a, b) = (P.fromList xs, foldl P.insert P.empty ys)
val sort : int list -> int list = ListMergeSort.sort op >;
facts "priorities" (* expect: priorities ok *)
  [drain a = sort xs, drain (P.merge (a, b)) = sort (xs @ ys), P.numItems b = 20,
   drain (P.delete (a, even)) = sort (List.filter (not o even) xs), #1 (P.remove a) = hd (sort xs),
   raises Empty (fn () => P.remove P.empty), not (isSome (P.findAndRemove (a, fn _ => false))),
   Option.map (fn (x, rest) => x :: drain rest) (P.findAndRemove (P.fromList [5, 4, 1, 2], even))
   = SOME [2, 1, 4, 5]];
