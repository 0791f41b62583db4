(* Bignums: digits of pi by a spigot, a large Fibonacci number, and an exact harmonic sum. *)
fun spigot (wanted, q : IntInf.int, r, t, k, digest) =
  if wanted = 0 then digest
  else let val digit = IntInf.quot (3 * q + r, t)
       in if digit = IntInf.quot (4 * q + r, t)
          then spigot (wanted - 1, 10 * q, 10 * (r - digit * t), t, k,
                       (digest * 10 + digit) mod 1000003)
          else spigot (wanted, q * k, (2 * q + r) * (2 * k + 1), t * (2 * k + 1), k + 1, digest)
       end

fun fibonacci (n, a : IntInf.int, b) = if n = 0 then a else fibonacci (n - 1, b, a + b)

fun gcd (a, b) = if b = 0 then a else gcd (b, IntInf.rem (a, b))
fun harmonic (n, top, bottom) =
  if n = 0 then top
  else let val a = top * n + bottom and b = bottom * n
           val common = gcd (a, b)
       in harmonic (n - 1, IntInf.quot (a, common), IntInf.quot (b, common)) end

fun show n = print (IntInf.toString n ^ "\n")
val () = show (spigot (2000, 1, 0, 1, 1, 0))
val () = show (IntInf.fromInt (size (IntInf.toString (fibonacci (60000, 0, 1)))))
val () = show (harmonic (800, 0, 1) mod 1000003)
