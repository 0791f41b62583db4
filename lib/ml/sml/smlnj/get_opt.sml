(* Command-line options, by GNU's conventions. *)

signature GET_OPT = sig
  datatype 'a arg_order = RequireOrder | Permute | ReturnInOrder of string -> 'a
  datatype 'a arg_descr =
      NoArg of unit -> 'a
    | ReqArg of (string -> 'a) * string
    | OptArg of (string option -> 'a) * string
  type 'a opt_descr = {short : string, long : string list, desc : 'a arg_descr, help : string}
  val usageInfo : {header : string, options : 'a opt_descr list} -> string
  val getOpt : {argOrder : 'a arg_order, options : 'a opt_descr list, errFn : string -> unit}
               -> string list -> 'a list * string list
end

structure GetOpt : GET_OPT = struct
  datatype 'a arg_order = RequireOrder | Permute | ReturnInOrder of string -> 'a
  datatype 'a arg_descr =
      NoArg of unit -> 'a
    | ReqArg of (string -> 'a) * string
    | OptArg of (string option -> 'a) * string
  type 'a opt_descr = {short : string, long : string list, desc : 'a arg_descr, help : string}

  fun usageRow ({short, long, desc, help} : 'a opt_descr) =
    let
      val (afterShort, afterLong) =
        case desc of
          NoArg _ => ("", "")
        | ReqArg (_, name) => (" " ^ name, "=" ^ name)
        | OptArg (_, name) => ("[" ^ name ^ "]", "[=" ^ name ^ "]")
    in
      (String.concatWith ", " (map (fn c => "-" ^ str c ^ afterShort) (explode short)),
       String.concatWith ", " (map (fn name => "--" ^ name ^ afterLong) long), help)
    end

  fun usageInfo {header, options} =
    let
      val rows = map usageRow options
      fun padder column =
        StringCvt.padRight #" " (foldl (fn (row, n) => Int.max (size (column row), n)) 0 rows)
      val (padShort, padLong) = (padder #1, padder #2)
      fun line (short, long, help) =
        let
          val front = String.concat ["  ", padShort short, "  ", padLong long, "  "]
          val newLine = StringCvt.padRight #" " (size front + 1) "\n"
        in front ^ String.concatWith newLine (String.fields (fn c => c = #"\n") help) ^ "\n" end
    in String.concat (header :: "\n" :: map line rows) end

  (* These give the options that they have read, and the arguments that remain. *)
  fun refuse errFn (name, problem, rest) =
    (errFn (String.concat ["option `", name, "' ", problem]) : unit; ([], rest))

  fun apply errFn (name, candidates : 'a opt_descr list, attached, rest) =
    case (map #desc candidates, attached, rest) of
      ([], _, _) => (errFn ("unrecognized option `" ^ name ^ "'"); ([], rest))
    | ([NoArg f], NONE, _) => ([f ()], rest)
    | ([NoArg _], SOME _, _) => refuse errFn (name, "does not allow an argument", rest)
    | ([ReqArg (f, _)], SOME value, _) => ([f value], rest)
    | ([ReqArg (f, _)], NONE, value :: rest) => ([f value], rest)
    | ([ReqArg (_, what)], NONE, []) => refuse errFn (name, "requires an argument " ^ what, [])
    | ([OptArg (f, _)], _, _) => ([f attached], rest)
    | _ => refuse errFn (name, "is ambiguous", rest)

  (* A long name may be cut short, as far as it stays unique. *)
  fun readLong (options : 'a opt_descr list, errFn) (argument, rest) =
    let
      val (name, value) =
        Substring.splitl (fn c => c <> #"=") (Substring.extract (argument, 2, NONE))
      val name = Substring.string name
      fun having test = List.filter (List.exists test o #long) options
      val candidates =
        case having (fn long => long = name) of [] => having (String.isPrefix name) | exact => exact
      val attached = Option.map (Substring.string o #2) (Substring.getc value)
    in apply errFn ("--" ^ name, candidates, attached, rest) end

  fun readShort (options : 'a opt_descr list, errFn) (letters, rest) =
    let
      val letter = String.sub (letters, 0)
      val tail = String.extract (letters, 1, NONE)
      val candidates = List.filter (fn option => Char.contains (#short option) letter) options
      fun applyTo attached = apply errFn ("-" ^ str letter, candidates, attached, rest)
    in
      case (tail, map #desc candidates) of
        ("", _) => applyTo NONE
      | (_, [ReqArg _]) => applyTo (SOME tail)
      | (_, [OptArg _]) => applyTo (SOME tail)
      | _ =>
          let
            val (first, _) = applyTo NONE
            val (others, rest) = readShort (options, errFn) (tail, rest)
          in (first @ others, rest) end
    end

  fun getOpt {argOrder, options, errFn} arguments =
    let
      fun finish (found, plain, rest) =
        case argOrder of
          ReturnInOrder f => (List.revAppend (found, map f rest), [])
        | _ => (rev found, List.revAppend (plain, rest))
      fun loop (found, plain, []) = finish (found, plain, [])
        | loop (found, plain, all as argument :: rest) =
            let fun continue (new, rest) = loop (List.revAppend (new, found), plain, rest)
            in
              case (explode argument, argOrder) of
                ([#"-", #"-"], _) => finish (found, plain, all)
              | (#"-" :: #"-" :: _, _) => continue (readLong (options, errFn) (argument, rest))
              | (#"-" :: (letters as _ :: _), _) =>
                  continue (readShort (options, errFn) (implode letters, rest))
              | (_, RequireOrder) => finish (found, plain, all)
              | (_, Permute) => loop (found, argument :: plain, rest)
              | (_, ReturnInOrder f) => continue ([f argument], rest)
            end
    in loop ([], [], arguments) end
end
