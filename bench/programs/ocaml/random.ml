(* Products that pass 32 bits on their way to a small remainder. *)
let rec power b e m =
  if e = 0 then 1
  else if e mod 2 = 0 then power (b * b mod m) (e / 2) m
  else b * power b (e-1) m mod m

let rec walk n seed total =
  if n = 0 then total
  else walk (n-1) ((seed * 48271 + 11) mod 1000000007) ((total + power seed 1000 999983) mod 1000003)

let () = print_string (string_of_int (walk 3000000 1 0) ^ "\n")
