(* While loops, references and arrays. *)
fun primes n =
  let val composite = Array.array (n+1, false)
      val count = ref 0
      val i = ref 2
  in (while !i <= n do
        ((if Array.sub (composite, !i) then ()
          else let val j = ref (!i + !i)
               in (count := !count + 1;
                   while !j <= n do (Array.update (composite, !j, true); j := !j + !i))
               end);
         i := !i + 1);
      !count)
  end

fun repeat (k, total) = if k = 0 then total else repeat (k-1, total + primes (200000 + k))

val () = print (Int.toString (repeat (400, 0)) ^ "\n")
