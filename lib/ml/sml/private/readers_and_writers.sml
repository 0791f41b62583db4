(* The unbuffered layer, PRIM_IO, for any type of element. *)

functor ReadersAndWriters
  (structure Elements : STREAM_ELEMENTS eqtype pos val compare : pos * pos -> order) =
  struct
    open Elements
    type pos = pos
    val compare = compare

    datatype reader = RD of
      {name : string, chunkSize : int,
       readVec : (int -> vector) option, readArr : (array_slice -> int) option,
       readVecNB : (int -> vector option) option, readArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option, canInput : (unit -> bool) option, avail : unit -> int option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option,
       close : unit -> unit, ioDesc : SystemTypes.iodesc option}

    datatype writer = WR of
      {name : string, chunkSize : int,
       writeVec : (vector_slice -> int) option, writeArr : (array_slice -> int) option,
       writeVecNB : (vector_slice -> int option) option,
       writeArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option, canOutput : (unit -> bool) option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option,
       close : unit -> unit, ioDesc : SystemTypes.iodesc option}

    fun sizeOf slice = #3 (arrayBase slice)

    fun fill slice vector =
      let val (array, start, _) = arrayBase slice
      in copy (vector, array, start); length vector end

    fun vectorReader (name, contents) =
      let
        val next = ref 0
        val isClosed = ref false
        fun check () = StreamFailure.ifClosed isClosed
        fun left () = length contents - !next
        fun readVec wanted =
          let
            val () = check ()
            val count = if wanted < 0 then raise Size else Int.min (wanted, left ())
          in extract (contents, !next, count) before next := !next + count end
        fun readArr slice = fill slice (readVec (sizeOf slice))
      in
        RD {name = name, chunkSize = Int.max (length contents, 1),
            readVec = SOME readVec, readArr = SOME readArr,
            readVecNB = SOME (SOME o readVec), readArrNB = SOME (SOME o readArr),
            block = SOME check,
            canInput = SOME (fn () => (check (); true)),
            avail = fn () => (check (); SOME (left ())),
            getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
            close = fn () => isClosed := true, ioDesc = NONE}
      end

    fun openVector contents = vectorReader ("<vector>", contents)
    fun nullRd () = vectorReader ("<nullRd>", empty)

    fun nullWr () =
      let
        val isClosed = ref false
        fun check () = StreamFailure.ifClosed isClosed
        fun writeVec slice = (check (); #3 (vectorBase slice))
        fun writeArr slice = (check (); sizeOf slice)
      in
        WR {name = "<nullWr>", chunkSize = 1,
            writeVec = SOME writeVec, writeArr = SOME writeArr,
            writeVecNB = SOME (SOME o writeVec), writeArrNB = SOME (SOME o writeArr),
            block = SOME check,
            canOutput = SOME (fn () => (check (); true)),
            getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
            close = fn () => isClosed := true, ioDesc = NONE}
      end

    (* The operation itself if there is one, or else one made from `other`. *)
    fun orFrom (NONE, make, SOME other) = SOME (make other)
      | orFrom (operation, _, _) = operation

    (* Each of a blocking and a non-blocking operation, made from the other where it is lacking. *)
    fun bothWays (block, isReady) (blocking, immediate) =
      let
        fun waiting try wait request =
          (wait (); case try request of SOME result => result | NONE => waiting try wait request)
        fun asking act ready request = if ready () then SOME (act request) else NONE
      in
        (case immediate of SOME try => orFrom (blocking, waiting try, block) | NONE => blocking,
         case blocking of SOME act => orFrom (immediate, asking act, isReady) | NONE => immediate)
      end

    fun augmentReader (RD reader) =
      let
        val {readVec, readArr, readVecNB, readArrNB, block, canInput, ...} = reader
        fun throughArray finish read size =
          let val buffer = array size
          in finish (fn n => arrayExtract (buffer, 0, n)) (read (arraySlice (buffer, 0, size))) end
        fun throughVector finish read slice = finish (fill slice) (read (sizeOf slice))
        fun always convert result = convert result
        val (vec, vecNB) =
          bothWays (block, canInput)
            (orFrom (readVec, throughArray always, readArr),
             orFrom (readVecNB, throughArray Option.map, readArrNB))
        val (arr, arrNB) =
          bothWays (block, canInput)
            (orFrom (readArr, throughVector always, readVec),
             orFrom (readArrNB, throughVector Option.map, readVecNB))
      in
        RD {readVec = vec, readArr = arr, readVecNB = vecNB, readArrNB = arrNB,
            name = #name reader, chunkSize = #chunkSize reader, block = block, canInput = canInput,
            avail = #avail reader, getPos = #getPos reader, setPos = #setPos reader,
            endPos = #endPos reader, verifyPos = #verifyPos reader, close = #close reader,
            ioDesc = #ioDesc reader}
      end

    fun augmentWriter (WR writer) =
      let
        val {writeVec, writeArr, writeVecNB, writeArrNB, block, canOutput, ...} = writer
        fun throughArray write slice =
          let
            val vector = extract (vectorBase slice)
            val buffer = array (length vector)
          in copy (vector, buffer, 0); write (arraySlice (buffer, 0, length vector)) end
        fun throughVector write slice =
          write (vectorSlice (arrayExtract (arrayBase slice), 0, sizeOf slice))
        val (vec, vecNB) =
          bothWays (block, canOutput)
            (orFrom (writeVec, throughArray, writeArr),
             orFrom (writeVecNB, throughArray, writeArrNB))
        val (arr, arrNB) =
          bothWays (block, canOutput)
            (orFrom (writeArr, throughVector, writeVec),
             orFrom (writeArrNB, throughVector, writeVecNB))
      in
        WR {writeVec = vec, writeArr = arr, writeVecNB = vecNB, writeArrNB = arrNB,
            name = #name writer, chunkSize = #chunkSize writer, block = block,
            canOutput = canOutput, getPos = #getPos writer, setPos = #setPos writer,
            endPos = #endPos writer, verifyPos = #verifyPos writer, close = #close writer,
            ioDesc = #ioDesc writer}
      end
  end
