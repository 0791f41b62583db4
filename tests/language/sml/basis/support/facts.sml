(* Prints the topic with "ok", or with the positions, from 1, of the facts that are false. *)
fun facts topic truths =
  let
    fun wrong (_, []) = []
      | wrong (i, truth :: rest) = (if truth then [] else [Int.toString i]) @ wrong (i + 1, rest)
    val verdict = case wrong (1, truths) of [] => ["ok"] | positions => "wrong at" :: positions
  in print (String.concatWith " " (topic :: verdict) ^ "\n") end

fun raises packet action = (ignore (action ()); false) handle e => exnName e = exnName packet

(* The arguments with which `run` calls `f`, in order. *)
fun calls f run =
  let val seen = ref []
  in ignore (run (fn x => (seen := x :: !seen; f x))); rev (!seen) end

val huge = valOf Int.maxInt
fun even n = n mod 2 = 0
