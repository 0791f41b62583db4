{ Nested arrays under higher-order loops: products, shortest paths and the game of life. }
val rec loop(low, high) f == if low < high then (f low; loop(low + 1, high) f) else ();
val sum(low, high) f ==
  let val rec add(i, total) == if i < high then add(i + 1, total + f i) else total
  in add(low, 0) end;

val tabulate(n, f) ==
  let val items == array(0, n, f 0) in (loop(1, n) (fun i. items update (i, f i)); items) end;
val square(n, f) == tabulate(n, fun i. tabulate(n, fun j. f(i, j)));
val digest m ==
  let val n == arraysize m
  in sum(0, n) (fun i. sum(0, n) (fun j. m sub i sub j * (i + j + 1)) mod 10007) end;

val multiply(a, b) ==
  let val n == arraysize a
  in square(n, fun (i, j). sum(0, n) (fun k. a sub i sub k * b sub k sub j) mod 1009) end;

val rec power(m, e) ==
  if e = 1 then m
  else if e mod 2 = 0 then power(multiply(m, m), e div 2)
  else multiply(m, power(m, e - 1));

val shorten distances ==
  let val n == arraysize distances
  in loop(0, n) (fun k.
       loop(0, n) (fun i.
         loop(0, n) (fun j.
           let val through == distances sub i sub k + distances sub k sub j
           in if through < distances sub i sub j then distances sub i update (j, through) else ()
           end)))
  end;

val generation board ==
  let val n == arraysize board;
      val around(i, j) ==
        sum(n - 1, n + 2) (fun a.
          sum(n - 1, n + 2) (fun b. board sub ((i + a) mod n) sub ((j + b) mod n)))
  in square(n, fun (i, j). case around(i, j) of 3. 1 | 4. board sub i sub j | $. 0) end;

val rec iterate(k, f, x) == if k = 0 then x else iterate(k - 1, f, f x);

val noise(i, j) == (i * i * 7 + j * 131 + i * j * 17 + 5) mod 1009;
val distances == square(280, noise);
shorten distances;
val product == power(square(160, noise), 91);
val board == iterate(250, generation, square(64, fun (i, j). noise(i, j) mod 3 div 2));

output(terminal, stringofint(digest distances) ^ " " ^ stringofint(digest product) ^ " "
                 ^ stringofint(digest board) ^ "\L");
