(* Pseudo-random numbers. *)

structure NativeInt = Int64
structure NativeWord = Word64

signature RAND = sig
  type rand = word
  val randMin : rand
  val randMax : rand
  val random : rand -> rand
  val mkRandom : rand -> unit -> rand
  val norm : rand -> real
  val range : int * int -> rand -> int
end

(* Park and Miller's minimal standard generator, with their later multiplier. *)
structure Rand : RAND = struct
  type rand = word
  val modulus = 0w2147483647
  val randMin = 0w1
  val randMax = modulus - 0w1

  fun random seed =
    let val state = if randMin <= seed andalso seed <= randMax then seed else seed mod randMax + 0w1
    in 0w48271 * state mod modulus end

  fun mkRandom seed = let val state = ref seed in fn () => (state := random (!state); !state) end
  fun norm value = real (Word.toInt value) / real (Word.toInt modulus)

  fun range (low, high) =
    if high < low then LibBase.failure {module = "Rand", func = "range", msg = "hi < lo"}
    else fn value =>
      let val (first, last) = (Int.toLarge low, Int.toLarge high)
      in Int.fromLarge (first + Word.toLargeInt value mod (last - first + 1)) end
end

signature RANDOM = sig
  type rand
  val rand : int * int -> rand
  val fromList : NativeWord.word list -> rand
  val toBytes : rand -> Word8Vector.vector
  val fromBytes : Word8Vector.vector -> rand
  val toString : rand -> string
  val fromString : string -> rand
  val randNativeInt : rand -> NativeInt.int
  val randNativeWord : rand -> NativeWord.word
  val randInt : rand -> int
  val randWord : rand -> word
  val randNat : rand -> int
  val randReal : rand -> real
  val randRange : int * int -> rand -> int
end

(* Knuth's subtractive generator, x(n) = x(n - 100) - x(n - 37) modulo 2^30, whose numbers the
   machine holds without allocating. As he advises, only the first 100 of every 1009 are used. *)
structure Random :> RANDOM = struct
  type rand = {terms : int array, used : int ref}

  val longLag = 100
  val shortLag = 37
  val batch = 1009
  val greatest = 0x3FFFFFFF

  (* Runs through a batch in a ring, and turns the ring so that its oldest term is first again. *)
  fun advance terms =
    let
      fun following i = if i = longLag - 1 then 0 else i + 1
      fun step (0, _, _) = ()
        | step (count, old, recent) =
            let val x = Array.sub (terms, old) - Array.sub (terms, recent)
            in
              Array.update (terms, old, if x < 0 then x + greatest + 1 else x);
              step (count - 1, following old, following recent)
            end
      val ring = (step (batch, 0, longLag - shortLag); Array.vector terms)
    in Array.modifyi (fn (i, _) => Vector.sub (ring, (i + batch) mod longLag)) terms end

  fun next ({terms, used} : rand) =
    (if !used = longLag then (advance terms; used := 0) else ();
     Array.sub (terms, !used) before used := !used + 1)

  (* The step and the mixing of SplitMix64, so that close seeds give unrelated states. *)
  fun scramble (seed : Word64.word) =
    let fun fold (x, count) = Word64.xorb (x, Word64.>> (x, count))
    in
      fold (fold (fold (seed + 0wx9e3779b97f4a7c15, 0w30) * 0wxbf58476d1ce4e5b9, 0w27)
            * 0wx94d049bb133111eb, 0w31)
    end

  (* One term is made odd, or else the lowest bit might stay zero for ever. *)
  fun fromList seeds =
    let
      val state = ref (foldl (fn (seed, hash) => scramble (hash + seed)) 0w0 seeds)
      fun term i =
        (state := scramble (!state);
         Word64.toInt (Word64.orb (Word64.>> (!state, 0w34), if i = 0 then 0w1 else 0w0)))
    in {terms = Array.tabulate (longLag, term), used = ref longLag} end

  fun rand (a, b) = fromList [Word64.fromInt a, Word64.fromInt b]
  fun fail (name, problem) = LibBase.failure {module = "Random", func = name, msg = problem}

  (* Four bytes for each term, and for the count of those used. *)
  fun toBytes ({terms, used} : rand) =
    let
      val bytes = Word8Array.array (4 * (longLag + 1), 0w0)
      fun put (i, n) = PackWord32Little.update (bytes, i, LargeWord.fromInt n)
    in Array.appi put terms; put (longLag, !used); Word8Array.vector bytes end

  fun fromBytes bytes =
    let
      fun get most i =
        let val n = LargeWord.toInt (PackWord32Little.subVec (bytes, i))
        in if n <= most then n else fail ("fromBytes", "not a generator's state") end
    in
      if Word8Vector.length bytes <> 4 * (longLag + 1) then fail ("fromBytes", "wrong length")
      else {terms = Array.tabulate (longLag, get greatest), used = ref (get longLag longLag)}
    end

  fun toString generator = Base64.encode (toBytes generator)

  fun fromString text =
    fromBytes (Base64.decode text)
    handle Base64.Incomplete => fail ("fromString", "not Base64")
         | Base64.Invalid _ => fail ("fromString", "not Base64")

  fun randNativeWord generator =
    let fun more high = Word64.orb (Word64.<< (high, 0w30), Word64.fromInt (next generator))
    in more (more (more 0w0)) end

  fun randNativeInt generator =
    Int64.fromLarge (Word64.toLargeInt (Word64.>> (randNativeWord generator, 0w1)))

  fun randWord generator = Word.fromLarge (randNativeWord generator)
  fun randInt generator = Word.toIntX (randWord generator)
  fun randNat generator = Word.toInt (Word.>> (randWord generator, 0w1))

  (* 30 bits and then 23, which make the 53 of a real. *)
  fun randReal generator =
    (real (next generator) + real (next generator div 128) / 8388608.0) / 1073741824.0

  (* From 0 to `most`. A draw in the last, incomplete round of those would favour some results. *)
  fun upTo (most, draw, highest : word) =
    let
      val x = draw ()
      val result = if most = highest then x else x mod (most + 0w1)
    in if x - result <= highest - most then result else upTo (most, draw, highest) end

  fun randRange (low, high) =
    if high < low then fail ("randRange", "hi < lo")
    else
      let
        val most = Word.fromInt high - Word.fromInt low
        val (short, long) = (Word.fromInt greatest, Word.notb 0w0)
      in
        fn generator =>
          if most < short
          then low + Word.toInt (upTo (most, fn () => Word.fromInt (next generator), short))
          else Word.toIntX (Word.fromInt low + upTo (most, fn () => randWord generator, long))
      end
end
