(* The loops that vectors, arrays and slices have in common. `item` is given only valid indices. *)

functor Traversals (val length : 's -> int val item : 's * int -> 'e) = struct
  fun appi f sequence =
    let
      val count = length sequence
      fun loop i = if i < count then (f (i, item (sequence, i)) : unit; loop (i + 1)) else ()
    in loop 0 end

  fun app f sequence =
    let
      val count = length sequence
      fun loop i = if i < count then (f (item (sequence, i)) : unit; loop (i + 1)) else ()
    in loop 0 end

  fun foldli f initial sequence =
    let
      val count = length sequence
      fun loop (i, result) =
        if i < count then loop (i + 1, f (i, item (sequence, i), result)) else result
    in loop (0, initial) end

  fun foldl f initial sequence =
    let
      val count = length sequence
      fun loop (i, result) =
        if i < count then loop (i + 1, f (item (sequence, i), result)) else result
    in loop (0, initial) end

  fun foldri f initial sequence =
    let
      fun loop (i, result) =
        if i >= 0 then loop (i - 1, f (i, item (sequence, i), result)) else result
    in loop (length sequence - 1, initial) end

  fun foldr f initial sequence =
    let
      fun loop (i, result) = if i >= 0 then loop (i - 1, f (item (sequence, i), result)) else result
    in loop (length sequence - 1, initial) end

  fun findi test sequence =
    let
      val count = length sequence
      fun loop i =
        if i < count then
          let val x = item (sequence, i)
          in if test (i, x) then SOME (i, x) else loop (i + 1) end
        else NONE
    in loop 0 end

  fun find test sequence = Option.map #2 (findi (fn (_, x) => test x) sequence)

  fun exists test sequence =
    let
      val count = length sequence
      fun loop i = i < count andalso (test (item (sequence, i)) orelse loop (i + 1))
    in loop 0 end

  fun all test sequence =
    let
      val count = length sequence
      fun loop i = i >= count orelse (test (item (sequence, i)) andalso loop (i + 1))
    in loop 0 end

  fun collate compare (left, right) =
    let
      val (leftCount, rightCount) = (length left, length right)
      fun loop i =
        if i = leftCount then (if i = rightCount then EQUAL else LESS)
        else if i = rightCount then GREATER
        else
          case compare (item (left, i), item (right, i)) of
            EQUAL => loop (i + 1)
          | unequal => unequal
    in loop 0 end

  fun toList sequence = foldr op :: [] sequence
end
