(* Readers and writers on descriptors, and the streams that are opened on files. They work whether
   the descriptor blocks or not, and never change that, since other processes may share it. *)

structure Descriptor = struct
  structure S = SystemCall

  val readSize = 0x10000
  val writeSize = 0x4000

  fun bufferMode fd = if S.isatty fd then IO.LINE_BUF else IO.BLOCK_BUF
  fun kind fd = #kind (S.stat (fd, true)) handle SysErr _ => #"?"
  fun isValid fd = S.fcntl (fd, S.constant "F_GETFD", 0) >= 0 handle SysErr _ => false
  fun await (fd, event, timeout) = S.poll ([(fd, S.constant event)], timeout) <> [0]

  (* A standard descriptor keeps its number, or the next file opened would take its place. *)
  fun release fd =
    if S.number fd > 2 then S.close fd
    else
      let val null = S.openFile ("/dev/null", S.constant "O_RDONLY", 0)
      in if null = fd then () else (S.dup2 (null, fd); S.close null) end

  fun openFile (name, function, flags) =
    S.openFile (name, S.union ("O_CLOEXEC" :: "O_NOCTTY" :: flags), 0x1B6 (* rw-rw-rw- *))
    handle cause as SysErr _ => StreamFailure.because (name, function, cause)

  fun openForReading name =
    let val fd = openFile (name, "openIn", ["O_RDONLY"])
    in
      if kind fd <> #"d" then fd
      else
        (S.close fd; S.fail PosixError.isdir)
        handle cause => StreamFailure.because (name, "openIn", cause)
    end

  (* What a reader and a writer have in common. Only a regular file has positions. *)
  fun device (fd, appends) =
    let
      val isFile = kind fd = #"-"
      val isClosed = ref false
      val lastPosition = ref 0
      fun seek (offset, whence) = S.lseek (fd, offset, S.constant whence)
      fun here () = seek (0, if appends then "SEEK_END" else "SEEK_CUR")
      fun close () =
        if !isClosed then ()
        else
          (if isFile then lastPosition := here () handle SysErr _ => () else ();
           isClosed := true;
           release fd)
    in
      {isFile = isFile, isClosed = isClosed, close = close, here = here, seek = seek,
       lastPosition = lastPosition}
    end
end

functor DescriptorIO
  (structure Elements : STREAM_ELEMENTS
   structure PrimIO : PRIM_IO
     where type vector = Elements.vector
     where type vector_slice = Elements.vector_slice
     where type array_slice = Elements.array_slice) =
  struct
    structure S = SystemCall
    structure Elements = Elements
    structure PrimIO = PrimIO

    val shift =
      SOME (fn (position : PrimIO.pos, count) => S.fromNumber (S.number position + count)
        : PrimIO.pos)

    fun guard (fd, isClosed) operation argument =
      (StreamFailure.ifClosed isClosed; operation argument)
      handle error as SysErr _ => raise (if Descriptor.isValid fd then error else IO.ClosedStream)

    (* `lastPos` is a reader's getPos, which still answers after `close`. *)
    fun positioning (fd, {isFile, isClosed, here, seek, lastPosition, close = _}) =
      let
        fun ifFile operation = if isFile then SOME (guard (fd, isClosed) operation) else NONE
        fun position () : PrimIO.pos = S.fromNumber (if !isClosed then !lastPosition else here ())
        fun moveTo (position : PrimIO.pos) = ignore (seek (S.number position, "SEEK_SET") : int)
        fun endPos () : PrimIO.pos = S.fromNumber (#size (S.stat (fd, true)))
      in
        {lastPos = if isFile then SOME position else NONE, getPos = ifFile position,
         setPos = ifFile moveTo, endPos = ifFile endPos}
      end

    fun readInto (fd, slice, waits) =
      let
        val (array, start, count) = Elements.arrayBase slice
        val data = S.read (fd, count, waits)
      in Elements.copy (data, array, start); Elements.length data end

    fun reader (fd, name) =
      let
        val device as {isFile, isClosed, here, close, ...} = Descriptor.device (fd, false)
        val {lastPos, getPos, setPos, endPos} = positioning (fd, device)
        fun guarded operation = guard (fd, isClosed) operation
        fun isReady () = Descriptor.await (fd, "POLLIN", SOME 0)
        fun block () = ignore (Descriptor.await (fd, "POLLIN", NONE))
        fun ifReady read request = if isReady () then SOME (read request) else NONE
        fun readVec count = S.read (fd, count, true)
        fun readArr slice = readInto (fd, slice, true)
        fun avail () =
          if isFile then SOME (Int.max (0, #size (S.stat (fd, true)) - here ())) else NONE
      in
        PrimIO.RD
          {name = name, chunkSize = Descriptor.readSize,
           readVec = SOME (guarded readVec), readArr = SOME (guarded readArr),
           readVecNB = SOME (guarded (ifReady readVec)),
           readArrNB = SOME (guarded (ifReady readArr)),
           block = SOME (guarded block),
           canInput = SOME (guarded isReady), avail = guarded avail,
           getPos = lastPos, setPos = setPos, endPos = endPos, verifyPos = getPos,
           close = close, ioDesc = SOME (S.fromNumber (S.number fd))}
      end

    fun writer (fd, name, appends, chunkSize) =
      let
        val device as {isFile, isClosed, close, ...} = Descriptor.device (fd, appends)
        val {getPos, setPos, endPos, ...} = positioning (fd, device)
        fun guarded operation = guard (fd, isClosed) operation
        fun isReady () = Descriptor.await (fd, "POLLOUT", SOME 0)
        fun block () = ignore (Descriptor.await (fd, "POLLOUT", NONE))
        fun write base slice = S.write (fd, base slice, true)
        (* A pipe that is ready has room for PIPE_BUF bytes, and may have no more. *)
        fun writeNow base slice =
          let
            val (bytes, start, count) = base slice
            val most = if isFile then count else Int.min (count, S.constant "PIPE_BUF")
          in if isReady () then SOME (S.write (fd, (bytes, start, most), true)) else NONE end
      in
        PrimIO.WR
          {name = name, chunkSize = chunkSize,
           writeVec = SOME (guarded (write Elements.vectorBase)),
           writeArr = SOME (guarded (write Elements.arrayBase)),
           writeVecNB = SOME (guarded (writeNow Elements.vectorBase)),
           writeArrNB = SOME (guarded (writeNow Elements.arrayBase)),
           block = SOME (guarded block),
           canOutput = SOME (guarded isReady),
           getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = getPos,
           close = close, ioDesc = SOME (S.fromNumber (S.number fd))}
      end
  end

structure TextDescriptors =
  DescriptorIO (structure Elements = TextElements structure PrimIO = TextPrimIO)

structure BinDescriptors =
  DescriptorIO (structure Elements = BinElements structure PrimIO = BinPrimIO)

(* All that TextIO and BinIO have in common. *)
functor FileIO
  (include STREAM_PARTS
   val reader : SystemTypes.file_desc * string -> PrimIO.reader
   val writer : SystemTypes.file_desc * string * bool * int -> PrimIO.writer) =
  struct
    structure StreamIO =
      Streams (structure Elements = Elements structure PrimIO = PrimIO val shift = shift)
    structure Redirectable = RedirectableStreams
      (structure Streams = StreamIO
       val length = Elements.length
       val sub = Elements.sub
       val window = StreamIO.window
       val moveTo = StreamIO.moveTo
       fun skipBuffered stream = #2 (StreamIO.takeBuffered stream))
    open Redirectable

    (* For a reader that lacks nothing, and needs no closing at exit. *)
    fun fromReader reader = mkInstream (StreamIO.plainInstream (reader, reader, Elements.empty))

    fun openIn name = fromReader (reader (Descriptor.openForReading name, name))

    fun openForWriting (name, function, appends) =
      let
        val flags = ["O_WRONLY", "O_CREAT", if appends then "O_APPEND" else "O_TRUNC"]
        val fd = Descriptor.openFile (name, function, flags)
        val writer = writer (fd, name, appends, Descriptor.writeSize)
      in mkOutstream (StreamIO.plainOutstream (writer, writer, Descriptor.bufferMode fd)) end

    fun openOut name = openForWriting (name, "openOut", false)
    fun openAppend name = openForWriting (name, "openAppend", true)
  end
