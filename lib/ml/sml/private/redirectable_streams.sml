(* The imperative layer. An input stream keeps the functional one's current vector and an index into
   it, so that reading one element neither allocates nor calls. *)

functor RedirectableStreams
  (structure Streams : STREAM_IO
   val length : Streams.vector -> int
   val sub : Streams.vector * int -> Streams.elem
   (* A vector, which may be empty, and where in it the stream's next elements start. *)
   val window : Streams.instream -> Streams.vector * int
   (* The stream at another index of its window. *)
   val moveTo : Streams.instream * int -> Streams.instream
   (* What is left of a closed stream after all that it had read. *)
   val skipBuffered : Streams.instream -> Streams.instream) =
  struct
    type vector = Streams.vector
    type elem = Streams.elem
    datatype instream = Input of {stream : Streams.instream ref, data : vector ref, index : int ref}
    datatype outstream = Output of Streams.outstream ref

    fun mkInstream stream =
      let val (data, index) = window stream
      in Input {stream = ref stream, data = ref data, index = ref index} end

    fun getInstream (Input {stream, index, ...}) = moveTo (!stream, !index)

    fun setInstream (Input {stream, data, index}, new) =
      let val (newData, newIndex) = window new
      in stream := new; data := newData; index := newIndex end

    fun advance (from, (result, rest)) = (setInstream (from, rest); result)

    fun input from = advance (from, Streams.input (getInstream from))
    fun inputN (from, count) = advance (from, Streams.inputN (getInstream from, count))
    fun inputAll from = advance (from, Streams.inputAll (getInstream from))
    fun canInput (from, count) = Streams.canInput (getInstream from, count)

    fun input1Slowly from =
      case Streams.input1 (getInstream from) of
        SOME outcome => SOME (advance (from, outcome))
      | NONE => (ignore (input from); NONE)

    fun input1 (from as Input {data, index, ...}) =
      let val next = !index
      in
        if next < length (!data) then (index := next + 1; SOME (sub (!data, next)))
        else input1Slowly from
      end

    fun lookahead (from as Input {data, index, ...}) =
      if !index < length (!data) then SOME (sub (!data, !index))
      else case Streams.input1 (getInstream from) of SOME (next, _) => SOME next | NONE => NONE

    fun endOfStream (from as Input {data, index, ...}) =
      !index >= length (!data) andalso Streams.endOfStream (getInstream from)

    fun closeIn from =
      let val stream = getInstream from
      in Streams.closeIn stream; setInstream (from, skipBuffered stream) end

    fun mkOutstream stream = Output (ref stream)
    fun output (Output stream, vector) = Streams.output (!stream, vector)
    fun output1 (Output stream, element) = Streams.output1 (!stream, element)
    fun flushOut (Output stream) = Streams.flushOut (!stream)
    fun closeOut (Output stream) = Streams.closeOut (!stream)
    fun getOutstream (Output stream) = (Streams.flushOut (!stream); !stream)
    fun setOutstream (Output stream, new) = (Streams.flushOut (!stream); stream := new)
    fun getPosOut (Output stream) = Streams.getPosOut (!stream)
    fun setPosOut (Output stream, position) = stream := Streams.setPosOut position
  end
