(* Repeatable pseudo-random numbers, from 0 to below `limit`. *)
local val state = ref 1
in fun draw limit = (state := (!state * 1103 + 12345) mod 65537; !state mod limit) end

fun draws (count, limit) = List.tabulate (count, fn _ => draw limit)
fun upTo count = List.tabulate (count, fn i => i)
fun holds items item = List.exists (fn other => other = item) items
