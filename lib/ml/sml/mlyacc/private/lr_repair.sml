(* Burke and Fisher's repair of a syntax error. Each small change at or shortly before the faulty
   token is tried, and scored by how many tokens the parser then takes, counting from that one. *)

structure LrRepair = struct
  open LrMachine
  datatype token = datatype Token.token
  type term = LrTable.term

  type ('v, 'p) correction =
    {is_keyword : term -> bool, noShift : term -> bool, terms : term list,
     preferred_change : (term list * term list) list, errtermvalue : term -> 'v,
     showTerminal : term -> string, error : string * 'p * 'p -> unit}

  (* A change that involves a keyword can alter a program's meaning, so it must get further. *)
  fun requiredScore hasKeyword = if hasKeyword then 3 else 1

  (* Which terminals to remove and to insert, in classes from the most preferred to the least. *)
  fun changes (preferred, terms, current) =
    let val (insertions, substitutions) = List.partition (fn (old, _) => null old) preferred
    in
      [insertions, substitutions, map (fn term => ([], [term])) terms, [([current], [])],
       map (fn term => ([current], [term])) terms]
    end

  fun front input = let val (TOKEN parts, _) = Stream.get input in parts end

  (* What follows those terminals, if the input starts with them; and where the last one ends. *)
  fun skip ([], input, right) = SOME (input, right)
    | skip (term :: terms, input, _) =
        let val (TOKEN (found, (_, _, right)), rest) = Stream.get input
        in if found = term then skip (terms, rest, right) else NONE end

  fun advance _ (0, here) = SOME here
    | advance feed (count, (stack, input)) =
        let val (token, rest) = Stream.get input
        in
          case feed (stack, token) of
            Shifted stack => advance feed (count - 1, (stack, rest))
          | Accepted _ => SOME (stack, input)
          | Stuck => NONE
        end

  (* A parse that accepts gets the full score, since it is as good as one that goes on. *)
  fun score feed limit (count, (stack, input)) =
    if count >= limit then limit
    else
      let val (token, rest) = Stream.get input
      in
        case feed (stack, token) of
          Shifted stack => score feed limit (count + 1, (stack, rest))
        | Accepted _ => limit
        | Stuck => count
      end

  fun describe show (removed, inserted) =
    let fun names terms = String.concatWith " " (map show terms)
    in
      case (removed, inserted) of
        ([], _) => "syntax error: inserting " ^ names inserted
      | (_, []) => "syntax error: deleting " ^ names removed
      | _ => "syntax error: replacing " ^ names removed ^ " with " ^ names inserted
    end

  (* Tries a change at a configuration `distance` tokens before the faulty one. The parse resumes
     after the faulty token, so that repairs cannot go on for ever. *)
  fun attempt (feed, {is_keyword, noShift, errtermvalue, ...} : ('v, 'p) correction, limit)
              (distance, (stack, input)) (change as (removed, inserted)) =
    let
      val (_, (_, left, right)) = front input
      fun involves kind = List.exists kind removed orelse List.exists kind inserted
    in
      case if involves noShift then NONE else skip (removed, input, right) of
        NONE => NONE
      | SOME (rest, right) =>
          let
            fun invent term = TOKEN (term, (errtermvalue term, left, right))
            val changed = (stack, foldr Stream.cons rest (map invent inserted))
            val toFault = distance + length inserted - length removed
            val points = score feed limit (~toFault, changed)
            val required = Int.min (requiredScore (involves is_keyword), limit)
            fun resume () = advance feed (Int.max (toFault + 1, length inserted), changed)
          in
            if points < required orelse points + toFault < length inserted then NONE
            else SOME (points, {change = change, left = left, right = right, resume = resume})
          end
    end

  fun isBetter (_, NONE) = true
    | isBetter ((points, class), SOME ((most, bestClass), _)) =
        points > most orelse points = most andalso class < bestClass

  (* The highest score wins; then the most preferred class; then the nearest to the faulty token. *)
  fun best (feed, correction as {preferred_change, terms, ...} : ('v, 'p) correction, limit)
           places =
    let
      fun tryPlace (distance, place as (_, input), winner) =
        let
          fun tryChange class (change, winner) =
            case attempt (feed, correction, limit) (distance, place) change of
              SOME (points, repair) =>
                if isBetter ((points, class), winner) then SOME ((points, class), repair)
                else winner
            | NONE => winner
          val (current, _) = front input
        in
          List.foldli (fn (class, members, winner) => foldl (tryChange class) winner members)
            winner (changes (preferred_change, terms, current))
        end
    in List.foldli tryPlace NONE places end

  (* Reports the error, and gives the configuration after its repair, if there is one. *)
  fun repair (feed, correction as {showTerminal, error, ...} : ('v, 'p) correction, lookahead)
             (here as (_, input), history) =
    case if lookahead > 0 then best (feed, correction, lookahead + 1) (here :: history) else NONE of
      SOME (_, {change, left, right, resume}) =>
        (error (describe showTerminal change, left, right); resume ())
    | NONE =>
        let val (term, (_, left, right)) = front input
        in error ("syntax error found at " ^ showTerminal term, left, right); NONE end
end
