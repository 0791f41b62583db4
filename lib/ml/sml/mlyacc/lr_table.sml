(* An LR automaton. A row is given as a list, and is spread into an array when first consulted. *)

structure LrTable :> LR_TABLE = struct
  datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
  datatype state = STATE of int
  datatype term = T of int
  datatype nonterm = NT of int
  datatype action = SHIFT of state | REDUCE of int | ACCEPT | ERROR
  exception Goto of state * nonterm

  type table =
    {actions : ((term, action) pairlist * action) array, gotos : (nonterm, state) pairlist array,
     numStates : int, numRules : int, initialState : state,
     actionRows : action array option array, gotoRows : state option array option array}

  fun mkLrTable {actions, gotos, numStates, numRules, initialState} : table =
    {actions = actions, gotos = gotos, numStates = numStates, numRules = numRules,
     initialState = initialState, actionRows = Array.array (Array.length actions, NONE),
     gotoRows = Array.array (Array.length gotos, NONE)}

  fun numStates (table : table) = #numStates table
  fun numRules (table : table) = #numRules table
  fun initialState (table : table) = #initialState table
  fun describeActions (table : table) (STATE s) = Array.sub (#actions table, s)
  fun describeGoto (table : table) (STATE s) = Array.sub (#gotos table, s)

  fun entries _ EMPTY = []
    | entries f (PAIR (symbol, value, rest)) = f (symbol, value) :: entries f rest

  (* The row's last element is the default, which stands for all the symbols from there on. *)
  fun spread (rows, s, pairs, default) =
    let val row = Array.array (foldl (fn ((i, _), n) => Int.max (i + 2, n)) 1 pairs, default)
    in
      app (fn (i, value) => Array.update (row, i, value)) pairs;
      Array.update (rows, s, SOME row)
    end

  fun consult (row, i) = Array.sub (row, Int.min (i, Array.length row - 1))

  fun action (table as {actionRows, ...} : table) (place as (state as STATE s, T t)) =
    case Array.sub (actionRows, s) of
      SOME row => consult (row, t)
    | NONE =>
        let val (pairs, default) = describeActions table state
        in
          spread (actionRows, s, entries (fn (T i, value) => (i, value)) pairs, default);
          action table place
        end

  fun goto (table as {gotoRows, ...} : table) (place as (state as STATE s, NT n)) =
    case Array.sub (gotoRows, s) of
      SOME row => (case consult (row, n) of SOME next => next | NONE => raise Goto place)
    | NONE =>
        let val pairs = entries (fn (NT i, next) => (i, SOME next)) (describeGoto table state)
        in spread (gotoRows, s, pairs, NONE); goto table place end
end
