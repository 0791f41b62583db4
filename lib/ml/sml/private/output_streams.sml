(* Buffered output streams. The elements from `sent` to `used` of the buffer wait to be written, and
   stay there if that fails. While `used` is under `limit` an element may be added with no other
   check; the limit is zero unless the stream is active and buffered by blocks. *)

functor OutputStreams (Parts : STREAM_PARTS) = struct
  structure E = Parts.Elements
  structure P = Parts.PrimIO

  datatype writing = Open | Terminated | Shut

  (* `augmented` does the work, and `writer` is what getWriter gives back. `refused` is what `used`
     was when the program was last told of a failure. A stream whose buffer is the machine's, and so
     cannot be `buffer`, is marked `isStandard`. *)
  datatype outstream = Out of
    {buffer : E.array, capacity : int, sent : int ref, used : int ref, limit : int ref,
     refused : int option ref, mode : IO.buffer_mode ref, state : writing ref, isStandard : bool,
     writer : P.writer, augmented : P.writer, ticket : Ending.ticket}
  type out_pos = outstream * P.pos

  val largestBuffer = 0x100000

  fun operationsOf (Out {augmented = P.WR operations, ...}) = operations
  fun blocking operation = StreamFailure.required (operation, IO.BlockingNotSupported)

  fun failOut (stream as Out {refused, used, ...}, function, cause) =
    (refused := SOME (!used); StreamFailure.because (#name (operationsOf stream), function, cause))

  fun setLimit (stream as Out {capacity, limit, mode, state, ...}) =
    limit :=
      (case (!state, !mode, #writeArr (operationsOf stream)) of
         (Open, IO.BLOCK_BUF, SOME _) => capacity - 1
       | _ => 0)

  (* `sent` moves as soon as a write returns, so that an interrupt repeats nothing. *)
  fun drain (stream as Out {buffer, sent, used, refused, isStandard, ...}) =
    if isStandard then StandardOutput.write ("", true)
    else if !sent >= !used then (sent := 0; used := 0; refused := NONE)
    else
      let
        val write = blocking (#writeArr (operationsOf stream))
        val count = write (E.arraySlice (buffer, !sent, !used - !sent))
      in sent := !sent + count; drain stream end

  fun flush (stream as Out {state, ...}, function) =
    if !state = Open then drain stream handle cause => failOut (stream, function, cause) else ()

  fun flushOut stream = flush (stream, "flushOut")

  fun stop (stream as Out {state, ticket, ...}, newState) =
    (state := newState; setLimit stream; Ending.cancel ticket)

  fun closeOut (stream as Out {state, ...}) =
    if !state = Shut then ()
    else
      (flush (stream, "closeOut");
       stop (stream, Shut);
       #close (operationsOf stream) () handle cause => failOut (stream, "closeOut", cause))

  fun newOutstream (writer, augmented as P.WR {chunkSize, ...}, mode, isStandard) =
    let
      val capacity = if isStandard then 1 else Int.max (1, Int.min (chunkSize, largestBuffer))
      val stream =
        Out {buffer = E.array capacity, capacity = capacity, sent = ref 0, used = ref 0,
             limit = ref 0, refused = ref NONE, mode = ref mode, state = ref Open,
             isStandard = isStandard, writer = writer, augmented = augmented, ticket = ref NONE}
    in setLimit stream; stream end

  (* At exit the stream is flushed, and given to `finish`. *)
  fun enrolled (stream as Out {ticket, used, refused, ...}, finish) =
    let
      fun close () =
        if !used > 0 andalso !refused = SOME (!used) then finish stream handle IO.Io _ => ()
        else finish stream
    in
      Ending.enrol (ticket, {flush = fn () => drain stream handle _ => (), close = close});
      stream
    end

  fun plainOutstream (writer, augmented, mode) =
    enrolled (newOutstream (writer, augmented, mode, false), closeOut)

  fun mkOutstream (writer, mode) = plainOutstream (writer, P.augmentWriter writer, mode)

  fun checkOpen (Out {state, ...}) = if !state = Open then () else raise IO.ClosedStream

  fun writeAll (stream, vector, start) =
    if start >= E.length vector then ()
    else
      let
        val write = blocking (#writeVec (operationsOf stream))
        val count = write (E.vectorSlice (vector, start, E.length vector - start))
      in writeAll (stream, vector, start + count) end

  fun append (Out {buffer, used, ...}, vector) =
    (E.copy (vector, buffer, !used); used := !used + E.length vector)

  fun put (stream as Out {capacity, used, isStandard, ...}, vector, isUrgent) =
    if isStandard then StandardOutput.write (vector, isUrgent)
    else
      (ignore (blocking (#writeArr (operationsOf stream)));
       if !used + E.length vector > capacity then drain stream else ();
       if !used = 0 andalso (isUrgent orelse E.length vector >= capacity) then
         writeAll (stream, vector, 0)
       else
         (append (stream, vector); if isUrgent orelse !used = capacity then drain stream else ()))

  (* Sends the whole lines, and keeps what follows them. *)
  fun putLines (stream, vector) =
    let
      val count = E.length vector
      fun linesBefore stop =
        if stop = 0 orelse E.endsLine (E.sub (vector, stop - 1)) then stop
        else linesBefore (stop - 1)
      val lines = linesBefore count
    in
      if lines = 0 orelse lines = count then put (stream, vector, lines > 0)
      else
        (put (stream, E.extract (vector, 0, lines), true);
         put (stream, E.extract (vector, lines, count - lines), false))
    end

  fun outputSlowly (stream as Out {mode, ...}, vector) =
    (checkOpen stream;
     case !mode of
       IO.NO_BUF => put (stream, vector, true)
     | IO.LINE_BUF => putLines (stream, vector)
     | IO.BLOCK_BUF => put (stream, vector, false))
    handle cause => failOut (stream, "output", cause)

  fun output (stream as Out {used, limit, ...}, vector) =
    if E.length vector < !limit - !used then append (stream, vector)
    else outputSlowly (stream, vector)

  fun output1Slowly (stream as Out {buffer, capacity, used, mode, isStandard, ...}, element) =
    let
      val isUrgent =
        case !mode of IO.NO_BUF => true | IO.LINE_BUF => E.endsLine element | IO.BLOCK_BUF => false
    in
      checkOpen stream;
      if isStandard then StandardOutput.write (element, isUrgent)
      else
        (ignore (blocking (#writeArr (operationsOf stream)));
         if !used = capacity then drain stream else ();
         E.update (buffer, !used, element);
         used := !used + 1;
         if isUrgent orelse !used = capacity then drain stream else ())
    end
    handle cause => failOut (stream, "output1", cause)

  fun output1 (stream as Out {buffer, used, limit, ...}, element) =
    let val index = !used
    in
      if index < !limit then (E.update (buffer, index, element); used := index + 1)
      else output1Slowly (stream, element)
    end

  fun getBufferMode (Out {mode, ...}) = !mode

  fun setBufferMode (stream as Out {mode, ...}, newMode) =
    (if newMode = IO.NO_BUF then flush (stream, "setBufferMode") else ();
     mode := newMode;
     setLimit stream)

  fun getWriter (stream as Out {writer, mode, state, ...}) =
    if !state = Shut then failOut (stream, "getWriter", IO.ClosedStream)
    else (flush (stream, "getWriter"); stop (stream, Terminated); (writer, !mode))

  (* Flushes, and then calls an operation of random access. *)
  fun seek (stream, function, operation, argument) =
    let
      val () = checkOpen stream
      val act = StreamFailure.required (operation, IO.RandomAccessNotSupported)
    in drain stream; act argument end
    handle cause => failOut (stream, function, cause)

  fun getPosOut stream = (stream, seek (stream, "getPosOut", #getPos (operationsOf stream), ()))

  fun setPosOut (stream, position) =
    (seek (stream, "setPosOut", #setPos (operationsOf stream), position); stream)

  fun filePosOut ((_, position) : out_pos) = position
end
