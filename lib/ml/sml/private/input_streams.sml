(* Functional input streams. What a reader has given is a chain of chunks, and a stream is a place
   in one. An empty chunk is an end of stream, and to be in it is to have passed that end.
   Nothing points back along the chain, so what has been read dies. *)

functor InputStreams (Parts : STREAM_PARTS) = struct
  structure E = Parts.Elements
  structure P = Parts.PrimIO

  datatype reading = Active | Truncated | Closed
  (* `augmented` does the work, and `reader` is what getReader gives back. *)
  type source =
    {reader : P.reader, augmented : P.reader, state : reading ref, ticket : Ending.ticket}
  datatype chunk =
    Chunk of {data : E.vector, position : P.pos option, next : chunk option ref, source : source}
  datatype instream = In of chunk * int

  fun operations ({augmented = P.RD operations, ...} : source) = operations
  fun sourceOf (In (Chunk {source, ...}, _)) = source
  fun failIn (source, function, cause) =
    StreamFailure.because (#name (operations source), function, cause)
  fun positionOf source = Option.map (fn getPos => getPos ()) (#getPos (operations source))

  (* One that is not closed at exit. *)
  fun plainInstream (reader, augmented, data) =
    let
      val source = {reader = reader, augmented = augmented, state = ref Active, ticket = ref NONE}
      val position =
        case (E.length data, Parts.shift) of
          (0, _) => NONE
        | (_, NONE) => NONE
        | (count, SOME shift) =>
            Option.map (fn after => shift (after, ~count)) (positionOf source) handle _ => NONE
    in In (Chunk {data = data, position = position, next = ref NONE, source = source}, 0) end

  fun closeSource (source as {state, ticket, ...} : source) =
    if !state = Closed then ()
    else
      (state := Closed;
       Ending.cancel ticket;
       #close (operations source) () handle cause => failIn (source, "closeIn", cause))

  fun closeIn stream = closeSource (sourceOf stream)

  fun mkInstream (reader, data) =
    let
      val stream = plainInstream (reader, P.augmentReader reader, data)
      val source = sourceOf stream
      fun close () = closeSource source handle IO.Io _ => ()
    in Ending.enrol (#ticket source, {flush = ignore, close = close}); stream end

  (* Adds what `read` gives to the end of the chain. *)
  fun extend (Chunk {next, source, ...}, function, read) =
    let val position = positionOf source
    in
      case read (operations source) of
        NONE => ()
      | SOME data =>
          next := SOME (Chunk {data = data, position = position, next = ref NONE, source = source})
    end
    handle cause => failIn (source, function, cause)

  (* The next chunk, which is read if need be. There is none after a truncated stream's last. *)
  fun following (chunk as Chunk {next, source, ...}, function) =
    (case (!next, !(#state source)) of
       (NONE, Active) =>
         extend (chunk, function, fn {readVec, chunkSize, ...} =>
           SOME (StreamFailure.required (readVec, IO.BlockingNotSupported) chunkSize))
     | _ => ();
     !next)

  (* The same place, but in the next chunk if this one is used up. If that leaves nothing to take,
     it is the stream after the end. *)
  fun refill (stream as In (chunk as Chunk {data, ...}, index), function) =
    if index < E.length data then stream
    else case following (chunk, function) of SOME next => In (next, 0) | NONE => stream

  fun window (In (Chunk {data, ...}, index)) = (data, index)
  fun moveTo (In (chunk, _), index) = In (chunk, index)
  fun ready (In (Chunk {data, ...}, index)) = E.length data - index

  fun take (In (chunk as Chunk {data, ...}, index), count) =
    (if count = E.length data then data else E.extract (data, index, count),
     In (chunk, index + count))

  fun join [piece] = piece
    | join pieces = E.concat (List.rev pieces)

  fun input stream =
    let val stream = refill (stream, "input")
    in take (stream, ready stream) end

  fun input1 (stream as In (chunk as Chunk {data, ...}, index)) =
    if index < E.length data then SOME (E.sub (data, index), In (chunk, index + 1))
    else
      let val stream = refill (stream, "input1")
      in if ready stream = 0 then NONE else input1 stream end

  fun endOfStream stream = ready (refill (stream, "endOfStream")) = 0

  (* Takes elements up to the next end of stream, and no more than `wanted` if that is given. *)
  fun gather (stream, wanted, function, pieces) =
    let
      val stream = refill (stream, function)
      val count = ready stream
      fun takeAll wanted =
        let val (piece, rest) = take (stream, count)
        in gather (rest, wanted, function, piece :: pieces) end
    in
      case wanted of
        NONE => if count = 0 then (join pieces, stream) else takeAll NONE
      | SOME wanted =>
          if count = 0 then (join pieces, stream)
          else if count < wanted then takeAll (SOME (wanted - count))
          else
            let val (piece, rest) = take (stream, wanted)
            in (join (piece :: pieces), rest) end
    end

  fun inputAll stream = gather (stream, NONE, "inputAll", [])

  fun inputN (stream, count) =
    if count < 0 then raise Size
    else if count <= ready stream then take (stream, count)
    else gather (stream, SOME count, "inputN", [])

  fun canInput (stream as In (chunk, _), wanted) =
    let
      fun tryReading found {readVecNB, chunkSize, ...} =
        if found > 0 andalso not (isSome readVecNB) then NONE
        else StreamFailure.required (readVecNB, IO.NonblockingNotSupported) chunkSize
      fun count (chunk as Chunk {next, source, ...}, found, hasTried) =
        if found > 0 andalso found >= wanted then SOME wanted
        else
          case !next of
            SOME (later as Chunk {data, ...}) =>
              if E.length data = 0 then SOME found else count (later, found + E.length data, false)
          | NONE =>
              if !(#state source) <> Active then SOME found
              else if hasTried then if found > 0 then SOME found else NONE
              else (extend (chunk, "canInput", tryReading found); count (chunk, found, true))
    in if wanted < 0 then raise Size else count (chunk, ready stream, false) end

  (* All that has been read beyond this place, whatever ends it holds, and the stream after it. *)
  fun takeBuffered stream =
    let
      fun collect (stream as In (Chunk {next, ...}, _), pieces) =
        let val (piece, rest) = take (stream, ready stream)
        in
          case !next of
            SOME later => collect (In (later, 0), piece :: pieces)
          | NONE => (join (piece :: pieces), rest)
        end
    in collect (stream, []) end

  fun activeSource (stream, function) =
    let val source = sourceOf stream
    in if !(#state source) = Active then source else failIn (source, function, IO.ClosedStream) end

  fun getReader stream =
    let val {reader, state, ticket, ...} = activeSource (stream, "getReader")
    in state := Truncated; Ending.cancel ticket; (reader, #1 (inputAll stream)) end

  (* Finds where the element at `index` of a chunk lies by reading up to it again. *)
  fun positionByReading (source, start, index) =
    let
      fun needed operation = StreamFailure.required (operation, IO.RandomAccessNotSupported)
      val {getPos, setPos, readVec, ...} = operations source
      val (getPos, setPos, readVec) = (needed getPos, needed setPos, needed readVec)
      fun skip 0 = ()
        | skip count = case E.length (readVec count) of 0 => () | read => skip (count - read)
      val saved = getPos ()
    in setPos start; skip index; getPos () before setPos saved end

  fun filePosIn (stream as In (Chunk {position, next, ...}, index)) =
    let
      val source = activeSource (stream, "filePosIn")
      fun known position = StreamFailure.required (position, IO.RandomAccessNotSupported)
    in
      (case (ready stream, !next, Parts.shift) of
         (0, NONE, _) => known (positionOf source)
       | (0, SOME (Chunk later), _) => known (#position later)
       | (_, _, SOME shift) => shift (known position, index)
       | (_, _, NONE) => positionByReading (source, known position, index))
      handle cause => failIn (source, "filePosIn", cause)
    end
end
