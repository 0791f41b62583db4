(* Quicksort, which turns to heapsort if its pivots are poor, and so is never quadratic. A range
   includes `low` but not `high`. No scan leaves its range, even if `less` is no order. *)

structure Introsort = struct
  val shortRange = 12

  fun swap (array, i, j) =
    let val x = Array.sub (array, i)
    in Array.update (array, i, Array.sub (array, j)); Array.update (array, j, x) end

  fun insertionSort (precedes, array, low, high) =
    let
      fun sink i =
        if i > low andalso precedes (i, i - 1) then (swap (array, i, i - 1); sink (i - 1)) else ()
      fun from i = if i < high then (sink i; from (i + 1)) else ()
    in from (low + 1) end

  fun heapSort (precedes, array, low, high) =
    let
      fun sift (parent, limit) =
        let
          val left = 2 * parent - low + 1
          val child = if left + 1 < limit andalso precedes (left, left + 1) then left + 1 else left
        in
          if child < limit andalso precedes (parent, child)
          then (swap (array, parent, child); sift (child, limit))
          else ()
        end
      fun build i = if i >= low then (sift (i, high); build (i - 1)) else ()
      fun drain i = if i > low then (swap (array, low, i); sift (low, i); drain (i - 1)) else ()
    in build ((low + high) div 2); drain (high - 1) end

  fun median (precedes, a, b, c) =
    if precedes (a, b) then (if precedes (b, c) then b else if precedes (a, c) then c else a)
    else if precedes (a, c) then a
    else if precedes (b, c) then c
    else b

  (* Divides the range about the item at `low`, and gives that item's new place. Both scans stop at
     an equal item, which keeps the parts even when there are many. *)
  fun partition (less, array, low, high) =
    let
      val pivot = Array.sub (array, low)
      fun up i = if i < high andalso less (Array.sub (array, i), pivot) then up (i + 1) else i
      fun down j = if j > low andalso less (pivot, Array.sub (array, j)) then down (j - 1) else j
      fun exchange (i, j) =
        if i < j then (swap (array, i, j); exchange (up (i + 1), down (j - 1)))
        else (swap (array, low, j); j)
    in exchange (up (low + 1), down (high - 1)) end

  fun sort less array =
    let
      fun precedes (i, j) = less (Array.sub (array, i), Array.sub (array, j))
      (* The allowance shrinks at each level, and lasts for about 2.4 log n of them. *)
      fun quick (low, high, allowance) =
        if high - low <= shortRange then insertionSort (precedes, array, low, high)
        else if allowance = 0 then heapSort (precedes, array, low, high)
        else
          let
            val () = swap (array, low, median (precedes, low + 1, (low + high) div 2, high - 1))
            val middle = partition (less, array, low, high)
            val remaining = allowance * 3 div 4
          in quick (low, middle, remaining); quick (middle + 1, high, remaining) end
    in quick (0, Array.length array, Array.length array) end
end
