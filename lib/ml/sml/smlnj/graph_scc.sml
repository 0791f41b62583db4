(* The strongly connected components of a directed graph, each before those that it leads to. *)

signature GRAPH_SCC = sig
  structure Nd : ORD_KEY
  type node = Nd.ord_key
  datatype component = SIMPLE of node | RECURSIVE of node list
  val topOrder' : {roots : node list, follow : node -> node list} -> component list
  val topOrder : {root : node, follow : node -> node list} -> component list
end

(* Tarjan's algorithm. *)
functor GraphSCCFn (Nd : ORD_KEY) :> GRAPH_SCC where type Nd.ord_key = Nd.ord_key = struct
  structure Nd = Nd
  structure Map = TreeSearches (Nd)
  type node = Nd.ord_key
  datatype component = SIMPLE of node | RECURSIVE of node list

  (* The number of a node that already has its component. *)
  val finished = valOf Int.maxInt

  fun topOrder' {roots, follow} =
    let
      val (numbers, stack, components) = (ref Map.Leaf, ref [], ref [])

      fun popThrough (first, members) =
        case !stack of
          (node, number) :: rest =>
            (stack := rest; number := finished;
             if number = first then node :: members else popThrough (first, node :: members))
        | [] => members

      (* Gives the least number of an unfinished node that this one leads to. *)
      fun reach node =
        case Map.find (!numbers, node) of
          SOME number => !number
        | NONE =>
            let
              val number = ref (Map.size (!numbers))
              val () = numbers := Map.insert (!numbers, node, number)
              val () = stack := (node, number) :: !stack
              val least = foldl (fn (next, n) => Int.min (reach next, n)) finished (follow node)
              fun add component = (components := component :: !components; finished)
            in
              case Int.compare (least, !number) of
                LESS => least
              | EQUAL => add (RECURSIVE (popThrough (number, [])))
              | GREATER => add (SIMPLE (hd (popThrough (number, []))))
            end
    in
      (* The first root is taken last, so that it comes first unless another leads to it. *)
      app (ignore o reach) (rev roots);
      !components
    end

  fun topOrder {root, follow} = topOrder' {roots = [root], follow = follow}
end
