(* One step of an LR parse. Stacks are lists, and the generated actions are pure or deferred, so a
   parse can be taken up again from any earlier configuration: a stack and the unread input. *)

structure LrMachine = struct
  structure Token = struct
    structure LrTable = LrTable
    datatype ('a, 'b) token = TOKEN of LrTable.term * ('a * 'b * 'b)
    fun sameToken (TOKEN (a, _), TOKEN (b, _)) = a = b
  end

  datatype ('v, 'p) outcome =
    Shifted of (LrTable.state * ('v * 'p * 'p)) list | Accepted of 'v | Stuck

  (* Makes the reductions that the token calls for, and then takes it. *)
  fun feed (table, reduce, arg) (stack, Token.TOKEN (term, value as (_, left, _))) =
    let
      fun step [] = Stuck
        | step (stack as (state, (top, _, _)) :: _) =
            case LrTable.action table (state, term) of
              LrTable.SHIFT next => Shifted ((next, value) :: stack)
            | LrTable.ACCEPT => Accepted top
            | LrTable.ERROR => Stuck
            | LrTable.REDUCE rule =>
                case reduce (rule, left, stack, arg) of
                  (symbol, result, rest as (below, _) :: _) =>
                    step ((LrTable.goto table (below, symbol), result) :: rest)
                | _ => Stuck
    in step stack end
end
