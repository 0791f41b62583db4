{ Loops within loops, and closures made in a loop. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

val triangle n ==
  let val i == ref 0 and total == ref 0
  in (while !i < n do
        let val j == ref 0
        in (while !j <= !i do (total := !total + !j; j := !j + 1); i := !i + 1) end;
      !total)
  end;
show(triangle 30);                           { expect: 4495 }

val adders n ==
  let val i == ref 0 and made == ref nil
  in (while !i < n do let val k == !i in (made := (fun x. x + k) :: !made; i := k + 1) end; !made)
  end;
show(fold (fun (f, x). f x) (adders 20) 0);  { expect: 190 }
