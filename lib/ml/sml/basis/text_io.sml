(* Input and output of characters, and the standard streams. *)

structure TextPrimIO
  :> PRIM_IO
    where type elem = char
    where type vector = string
    where type vector_slice = CharVectorSlice.slice
    where type array = CharArray.array
    where type array_slice = CharArraySlice.slice
    where type pos = int (* as programs for MLton and SML/NJ expect *) =
  ReadersAndWriters
    (structure Elements = TextElements
     type pos = int
     val compare = Int.compare)

structure TextIO :> TEXT_IO = struct
  structure Files = FileIO (TextDescriptors)
  open Files

  structure StreamIO = struct
    open StreamIO

    (* An end of stream that cuts a line short is left for the next input to meet. *)
    fun gatherLine (stream, pieces) =
      let
        val refilled = refill (stream, "inputLine")
        val (data, start) = window refilled
        val size = TextElements.length data
        fun lineEnd index =
          if index < size andalso TextElements.sub (data, index) <> #"\n" then lineEnd (index + 1)
          else index
        val stop = lineEnd start
      in
        if start = size then
          case pieces of [] => NONE | _ => SOME (join ("\n" :: pieces), stream)
        else if stop = size then
          let val (piece, rest) = take (refilled, size - start)
          in gatherLine (rest, piece :: pieces) end
        else
          let val (piece, rest) = take (refilled, stop + 1 - start)
          in SOME (join (piece :: pieces), rest) end
      end

    fun inputLine stream = gatherLine (stream, [])
    fun outputSubstr (stream, part) = output (stream, Substring.string part)
  end

  fun inputLine from =
    case StreamIO.inputLine (getInstream from) of
      SOME outcome => SOME (advance (from, outcome))
    | NONE => (ignore (input from); NONE)

  fun outputSubstr (to, part) = output (to, Substring.string part)
  fun openString text = fromReader (TextPrimIO.openVector text)

  fun scanStream scan from =
    case scan StreamIO.input1 (getInstream from) of
      SOME outcome => SOME (advance (from, outcome))
    | NONE => NONE

  val setInputAction : (unit -> string) -> unit = primitive "set_input_action"

  (* The top level reads from the same place, and takes back what has been read ahead. *)
  val stdIn =
    let
      val stream = fromReader (TextDescriptors.reader (SystemCall.fromNumber 0, "<stdIn>"))
      fun state () = #state (StreamIO.sourceOf (getInstream stream))
      val original = state ()
      fun giveBack () =
        if state () = original andalso !original = StreamIO.Active then
          advance (stream, StreamIO.takeBuffered (getInstream stream))
        else ""
    in setInputAction giveBack; stream end

  fun standardStream (number, name, mode) =
    let
      val fd = SystemCall.fromNumber number
      val writer = TextDescriptors.writer (fd, name, false, Descriptor.writeSize)
    in StreamIO.newOutstream (writer, writer, mode, number = 1) end

  val stdOut =
    let
      val stream = mkOutstream (standardStream (1, StandardOutput.name, Descriptor.bufferMode 1))
    in
      StandardOutput.printer := (fn text => (output (stream, text); flushOut stream));
      stream
    end

  val stdErr =
    mkOutstream (StreamIO.enrolled (standardStream (2, "<stdErr>", IO.NO_BUF), StreamIO.flushOut))

  val print = StandardOutput.print
end
