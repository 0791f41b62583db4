{ What functions capture, in groups, in loops and when lifted. }
val say text == output(terminal, text ^ "\L");
val show n == say(stringofint n);

{ Siblings share their captures, whichever of them escape. }
val parity(yes, no) ==
  let val rec even n == if n = 0 then yes else odd(n - 1)
      and odd n == if n = 0 then no else hd(map even [n - 1])
  in even, odd end;
val even, odd == parity(1, 2);
show(even 10 * 1000 + even 7 * 100 + odd 7 * 10 + odd 4);    { expect: 1212 }

val onlyone k ==
  let val rec outer n == if n = 0 then k else inner n + inner 1
      and inner n == hd(map (fun m. outer m + 1) [n - 1])
  in outer end;
show(onlyone 5 2);                                           { expect: 19 }

val neither(a, b, c, d, e) ==
  let val rec down n == if n = 0 then a + b else 1 + across(n - 1) + across 0
      and across n == if n = 0 then c + d + e else hd(map (fun m. down m + down 0) [n - 1])
  in down 2 + across 0 end;
show(neither(1, 2, 3, 4, 5));                                { expect: 31 }

{ A lifted function is called from a closure, which must carry its variables. }
val lifted(a, b) ==
  let val add n == n + a * b
  in fun n. add(add n) end;
show(lifted(2, 3) 1);                                        { expect: 13 }

{ Each turn of a loop has its own variables. }
val makers n ==
  let val rec collect(i, made) == if i > n then made else collect(i + 1, (fun x. x * i) :: made)
  in collect(1, []) end;
val total functions == fold (fun f, sum. sum * 10 + f 1) functions 0;
show(total(makers 3));                                       { expect: 123 }
show(let val i == ref 0 and made == ref []
     in while !i < 3 do (i := !i + 1; let val seen == !i in made := (fun x. x * seen) :: !made end);
        total(!made)
     end);                                                   { expect: 123 }

{ Values that a phrase computes once reach its functions, from branches and handlers too. }
val base == ref 7;
val greet == escape "hello" ?\ word. fun n. word ^ stringofint n;
say(greet 1);                                                { expect: hello1 }
val offset == if !base > 0 then let val k == !base * 2 in fun n. n + k end else fun n. n;
base := 0;
show(offset 1);                                              { expect: 15 }
