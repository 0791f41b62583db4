(* OS.Path, for Unix: the only volume is "", and "/" divides the arcs. *)

structure OSPath : OS_PATH = struct
  exception Path
  exception InvalidArc

  val parentArc = ".."
  val currentArc = "."

  fun isSlash character = character = #"/"
  fun isAbsolute path = size path > 0 andalso isSlash (String.sub (path, 0))
  fun isRelative path = not (isAbsolute path)
  fun isRoot path = path = "/"
  fun validVolume {isAbs = _ : bool, vol} = vol = ""
  fun getVolume (_ : string) = ""

  fun arcsOf "" = []
    | arcsOf path =
        String.fields isSlash (if isAbsolute path then String.extract (path, 1, NONE) else path)

  fun fromArcs (isAbs, arcs) = (if isAbs then "/" else "") ^ String.concatWith "/" arcs
  fun checkArc arc = if CharVector.exists isSlash arc then raise InvalidArc else ()

  fun fromString path = {isAbs = isAbsolute path, vol = "", arcs = arcsOf path}

  fun toString {isAbs = false, arcs = "" :: _, ...} = raise Path
    | toString {isAbs, vol, arcs} =
        if vol <> "" then raise Path else (List.app checkArc arcs; fromArcs (isAbs, arcs))

  fun splitDirFile path =
    case List.rev (arcsOf path) of
      [] => {dir = "", file = ""}
    | last :: others => {dir = fromArcs (isAbsolute path, List.rev others), file = last}

  fun dir path = #dir (splitDirFile path)
  fun file path = #file (splitDirFile path)

  fun getParent "/" = "/"
    | getParent path =
        case splitDirFile path of
          {file = "", ...} => path ^ ".."
        | {file = ".", ...} => path ^ "."
        | {file = "..", ...} => path ^ "/.."
        | {dir = "", ...} => "."
        | {dir, ...} => dir

  (* An empty arc at the end of the path gives way to the new ones. *)
  fun extend (path, arcs) =
    let val reversed = case List.rev (arcsOf path) of "" :: others => others | all => all
    in fromArcs (isAbsolute path, List.revAppend (reversed, arcs)) end

  fun joinDirFile {dir, file} = (checkArc file; extend (dir, [file]))
  fun concat (path, rest) = if isAbsolute rest then raise Path else extend (path, arcsOf rest)

  fun splitBaseExt path =
    let
      fun findDot index =
        if index < 1 orelse isSlash (String.sub (path, index))
          orelse isSlash (String.sub (path, index - 1)) then NONE
        else if String.sub (path, index) <> #"." then findDot (index - 1)
        else if index = size path - 1 then NONE
        else SOME index
    in
      case findDot (size path - 1) of
        NONE => {base = path, ext = NONE}
      | SOME dot =>
          {base = String.substring (path, 0, dot),
           ext = SOME (String.extract (path, dot + 1, NONE))}
    end

  fun joinBaseExt {base, ext} = case getOpt (ext, "") of "" => base | ext => base ^ "." ^ ext
  fun base path = #base (splitBaseExt path)
  fun ext path = #ext (splitBaseExt path)

  fun canonicalArcs path =
    let
      fun add ("", kept) = kept
        | add (".", kept) = kept
        | add ("..", []) = if isAbsolute path then [] else [".."]
        | add ("..", kept as last :: others) = if last = ".." then ".." :: kept else others
        | add (arc, kept) = arc :: kept
    in List.rev (List.foldl add [] (arcsOf path)) end

  fun mkCanonical path =
    case fromArcs (isAbsolute path, canonicalArcs path) of "" => "." | canonical => canonical

  fun isCanonical path = path = mkCanonical path

  fun mkAbsolute {path, relativeTo} =
    if isRelative relativeTo then raise Path
    else if isAbsolute path then path
    else mkCanonical (concat (relativeTo, path))

  fun mkRelative {path, relativeTo} =
    let
      fun climb (arcs, bases) =
        case List.map (fn _ => "..") bases @ arcs of
          [] => "."
        | arcs as "" :: _ => fromArcs (false, "." :: arcs)
        | arcs => fromArcs (false, arcs)
      fun strip (all as (arc :: arcs, base :: bases)) =
            if arc = base then strip (arcs, bases) else climb all
        | strip all = climb all
    in
      if isRelative relativeTo then raise Path
      else if isRelative path then path
      else strip (if isRoot path then [] else arcsOf path, canonicalArcs relativeTo)
    end

  fun fromUnixPath (path : string) = path
  val toUnixPath = fromUnixPath
end
