{ A product is rounded before it is added to. A host's fused multiply-add would keep its last bit. }
import Real;
val x == realofstring "134217729" and square == realofstring "18014398777917440";
val show r == output(terminal, stringofint (floor r) ^ "\L");
val rec sum (0, a : real, b, total) == total
      | sum (n, a, b, total) == sum(n - 1, a, b, total + (a * a - b));
val rec difference (0, a : real, b, total) == total
      | difference (n, a, b, total) == difference(n - 1, a, b, total + (b - a * a));
show (x * x - square);                          { expect: 0 }
show (sum(2000, x, square, real 0));            { expect: 0 }
show (difference(2000, x, square, real 0));     { expect: 0 }
