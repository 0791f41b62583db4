(* Reals: planets that pull on each other, and the orbits of points in the Mandelbrot set. *)
fun ratio (a, b) = real a / real b

datatype vector = Vector of real * real * real
datatype planet = Planet of real * vector * vector

fun plus (Vector (a, b, c), Vector (x, y, z)) = Vector (a + x, b + y, c + z)
fun minus (Vector (a, b, c), Vector (x, y, z)) = Vector (a - x, b - y, c - z)
fun scale (k, Vector (x, y, z)) = Vector (k * x, k * y, k * z)
fun square (Vector (x, y, z)) = x * x + y * y + z * z

val origin = Vector (0.0, 0.0, 0.0) and tick = ratio (1, 500) and soft = ratio (1, 100)

fun pull (here, Planet (mass, there, _), sum) =
  let val offset = minus (there, here)
      val distance = square offset + soft
  in plus (sum, scale (mass / (distance * Math.sqrt distance), offset)) end

fun advance planets (Planet (mass, place, speed)) =
  let val force = foldl (fn (other, sum) => pull (place, other, sum)) origin planets
      val faster = plus (speed, scale (tick, force))
  in Planet (mass, plus (place, scale (tick, faster)), faster) end

fun simulate (n, planets) =
  if n = 0 then planets else simulate (n - 1, map (advance planets) planets)

fun circling k =
  Planet (ratio (k, 9000), Vector (real k, 0.0, ratio (k, 50)),
          Vector (0.0, Math.sqrt (ratio (1, k)), 0.0))
val system = Planet (1.0, origin, origin) :: map circling [1, 2, 3, 5, 8, 13, 21]
fun digest (Planet (_, place, _), sum) = sum + trunc (square place * 1000.0)

fun stays (cx, cy) =
  let fun orbit (n, x, y) =
        if n = 200 then 1
        else if x * x + y * y > 4.0 then 0
        else orbit (n + 1, x * x - y * y + cx, 2.0 * x * y + cy)
  in orbit (0, cx, cy) end

val side = 900
fun area (i, inside) =
  if i = side * side then inside
  else area (i + 1, inside + stays (ratio (3 * (i mod side), side) - 2.0,
                                    ratio (3 * (i div side), side) - ratio (3, 2)))

val () = print (Int.toString (foldl digest 0 (simulate (200000, system))) ^ " "
                ^ Int.toString (area (0, 0)) ^ "\n")
