(* Bignums: digits of pi by a spigot, a large Fibonacci number, and an exact harmonic sum. *)
let scale k n = Z.mul (Z.of_int k) n

let rec spigot wanted q r t k digest =
  if wanted = 0 then digest
  else
    let digit = Z.to_int Z.((scale 3 q + r) / t) in
    if digit = Z.to_int Z.((scale 4 q + r) / t)
    then spigot (wanted - 1) (scale 10 q) (scale 10 Z.(r - scale digit t)) t k
           ((digest * 10 + digit) mod 1000003)
    else spigot wanted (scale k q) (scale (2 * k + 1) Z.(scale 2 q + r)) (scale (2 * k + 1) t)
           (k + 1) digest

let rec fibonacci n a b = if n = 0 then a else fibonacci (n - 1) b (Z.add a b)

let rec gcd a b = if Z.equal b Z.zero then a else gcd b (Z.rem a b)
let rec harmonic n top bottom =
  if n = 0 then top
  else
    let a = Z.add (scale n top) bottom and b = scale n bottom in
    let common = gcd a b in
    harmonic (n - 1) (Z.div a common) (Z.div b common)

let show n = print_string (string_of_int n ^ "\n")
let () = show (spigot 2000 Z.one Z.zero Z.one 1 0)
let () = show (String.length (Z.to_string (fibonacci 60000 Z.zero Z.one)))
let () = show (Z.to_int (Z.rem (harmonic 800 Z.zero Z.one) (Z.of_int 1000003)))
