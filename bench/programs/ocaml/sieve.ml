(* While loops, references and arrays. *)
external ( <= ) : int -> int -> bool = "%lessequal"

let primes n =
  let composite = Array.make (n+1) false in
  let count = ref 0 in
  let i = ref 2 in
  (while !i <= n do
        ((if composite.(!i) then ()
          else let j = ref (!i + !i) in
               (count := !count + 1;
                   while !j <= n do (composite.(!j) <- true; j := !j + !i) done));
         i := !i + 1) done;
      !count)

let rec repeat k total = if k = 0 then total else repeat (k-1) (total + primes (200000 + k))

let () = print_string (string_of_int (repeat 400 0) ^ "\n")
