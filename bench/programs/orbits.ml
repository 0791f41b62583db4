{ Reals: planets that pull on each other, and the orbits of points in the Mandelbrot set. }
import Real;

val ratio(a, b) == real a div real b;

type vector == vector of real # real # real;
type planet == planet of real # vector # vector;

val plus(vector(a, b, c), vector(x, y, z)) == vector(a + x, b + y, c + z);
val minus(vector(a, b, c), vector(x, y, z)) == vector(a - x, b - y, c - z);
val scale(k, vector(x, y, z)) == vector(k * x, k * y, k * z);
val square(vector(x, y, z)) == x * x + y * y + z * z;

val origin == vector(real 0, real 0, real 0) and tick == ratio(1, 500) and soft == ratio(1, 100);

val pull(here, planet(mass, there, $), sum) ==
  let val offset == minus(there, here);
      val distance == square offset + soft
  in plus(sum, scale(mass div (distance * sqrt distance), offset)) end;

val advance planets (planet(mass, place, speed)) ==
  let val force == revfold (fun (other, sum). pull(place, other, sum)) planets origin;
      val faster == plus(speed, scale(tick, force))
  in planet(mass, plus(place, scale(tick, faster)), faster) end;

val rec simulate(n, planets) ==
  if n = 0 then planets else simulate(n - 1, map (advance planets) planets);

val circling k ==
  planet(ratio(k, 9000), vector(real k, real 0, ratio(k, 50)),
         vector(real 0, sqrt(ratio(1, k)), real 0));
val system == planet(real 1, origin, origin) :: map circling [1; 2; 3; 5; 8; 13; 21];
val digest(planet($, place, $), sum) == sum + truncate(square place * real 1000);

val stays(cx, cy) ==
  let val rec orbit(n, x, y) ==
        if n = 200 then 1
        else if x * x + y * y > real 4 then 0
        else orbit(n + 1, x * x - y * y + cx, real 2 * x * y + cy)
  in orbit(0, cx, cy) end;

val side == 900;
val rec area(i, inside) ==
  if i = side * side then inside
  else area(i + 1, inside + stays(ratio(3 * (i mod side), side) - real 2,
                                  ratio(3 * (i div side), side) - ratio(3, 2)));

output(terminal, stringofint(revfold digest (simulate(200000, system)) 0) ^ " "
                 ^ stringofint(area(0, 0)) ^ "\L");
