(* Child processes, with a pipe to each of their standard input and output. *)

structure Unix
  :> UNIX
    where type signal = SystemTypes.signal
    where type exit_status = PosixProcess.exit_status =
  struct
    structure S = SystemCall
    type signal = SystemTypes.signal
    datatype exit_status = datatype PosixProcess.exit_status

    (* Our end of a pipe gets one stream, so that its descriptor is closed only once. *)
    type 'stream pipe =
      {fd : SystemTypes.file_desc, stream : 'stream option ref, close : (unit -> unit) option ref}
    type ('a, 'b) proc =
      {name : string, pid : SystemTypes.pid, from : 'a pipe, to : 'b pipe,
       status : SystemTypes.status option ref}

    val fromStatus = PosixProcess.fromStatus

    fun executeInEnv (command, arguments, environment) : ('a, 'b) proc =
      let
        fun pipe () = S.pipe (S.constant "O_CLOEXEC")
        fun closing descriptors error = (List.app S.close descriptors; raise error)
        fun ourEnd fd = {fd = fd, stream = ref NONE, close = ref (SOME (fn () => S.close fd))}
        val (childInput, to) = pipe ()
        val (from, childOutput) = pipe () handle error => closing [childInput, to] error
        val words = OSPath.file command :: arguments
        val pid =
          S.spawn (command, words, environment, [childInput, childOutput])
          handle error => closing [childInput, to, from, childOutput] error
      in
        List.app S.close [childInput, childOutput];
        {name = command, pid = pid, from = ourEnd from, to = ourEnd to, status = ref NONE}
      end

    fun execute (command, arguments) = executeInEnv (command, arguments, S.environ ())

    (* After `reap` the descriptor's number may be another file's, so a new stream gets none. *)
    fun streamOf ({fd, stream, close} : 'stream pipe, make) =
      case !stream of
        SOME made => made
      | NONE =>
          let
            val wasOpen = isSome (!close)
            val (made, closeMade) = make (if wasOpen then fd else S.fromNumber ~1)
          in
            stream := SOME made;
            if wasOpen then close := SOME closeMade else (closeMade () handle IO.Io _ => ());
            made
          end

    fun textInstreamOf ({from, name, ...} : (TextIO.instream, 'b) proc) =
      streamOf (from, fn fd =>
        let
          val reader = TextDescriptors.reader (fd, name)
          val stream = TextIO.mkInstream (TextIO.StreamIO.mkInstream (reader, ""))
        in (stream, fn () => TextIO.closeIn stream) end)

    fun binInstreamOf ({from, name, ...} : (BinIO.instream, 'b) proc) =
      streamOf (from, fn fd =>
        let
          val reader = BinDescriptors.reader (fd, name)
          val stream = BinIO.mkInstream (BinIO.StreamIO.mkInstream (reader, BinElements.empty))
        in (stream, fn () => BinIO.closeIn stream) end)

    (* The child must see the end of its input even if the last of it cannot be written. *)
    fun closeOutput (closeStream, stream, closeWriter) () =
      closeStream stream handle error => (closeWriter (); raise error)

    fun textOutstreamOf ({to, name, ...} : ('a, TextIO.outstream) proc) =
      streamOf (to, fn fd =>
        let
          val writer as TextPrimIO.WR {close, ...} =
            TextDescriptors.writer (fd, name, false, Descriptor.writeSize)
          val stream = TextIO.StreamIO.mkOutstream (writer, IO.BLOCK_BUF)
        in (TextIO.mkOutstream stream, closeOutput (TextIO.StreamIO.closeOut, stream, close)) end)

    fun binOutstreamOf ({to, name, ...} : ('a, BinIO.outstream) proc) =
      streamOf (to, fn fd =>
        let
          val writer as BinPrimIO.WR {close, ...} =
            BinDescriptors.writer (fd, name, false, Descriptor.writeSize)
          val stream = BinIO.StreamIO.mkOutstream (writer, IO.BLOCK_BUF)
        in (BinIO.mkOutstream stream, closeOutput (BinIO.StreamIO.closeOut, stream, close)) end)

    fun streamsOf process = (textInstreamOf process, textOutstreamOf process)

    fun closePipe ({close, ...} : 'stream pipe) =
      case !close of SOME closeIt => (close := NONE; closeIt ()) | NONE => ()

    fun await ({pid, status, ...} : ('a, 'b) proc) =
      case !status of
        SOME known => known
      | NONE => let val (_, ended) = S.waitpid (S.number pid, 0) in status := SOME ended; ended end

    fun reap (process as {from, to, ...} : ('a, 'b) proc) =
      (closePipe from;
       closePipe to handle error => (ignore (await process); raise error);
       await process)

    (* The number of a process that has been reaped may be another's by now. *)
    fun kill ({pid, status, ...} : ('a, 'b) proc, signal) =
      if isSome (!status) then S.fail PosixError.srch
      else PosixProcess.kill (PosixProcess.K_PROC pid, signal)

    fun exit (code : word8) = Ending.exit (S.number code)
  end
