{ A product on its way to `mod` needs no bignum, even when its quotient passes 32 bits. The
  reference keeps the product, and so does use bignums. }
val say s == output(terminal, s ^ "\L");

{ stats: jit.regions > 3 }
val signed l == l @ map (fun n. ~n) l;
val factors == 0 :: ~1073741824 :: signed [1; 65536; 46341; 536870912; 999999937; 1073741823];
val addends == [0; 1073741823; ~1073741824];
val divisors == ~1073741824 :: signed [1; 2; 3; 65536; 1000003; 1073741823];

val product == ref 0;
val reference(a, b, c, m) == (product := a * b; product := !product + c; !product mod m);
val rec each(nil, $) == () | each(x :: rest, f) == (f x; each(rest, f));
val checked == ref 0;
val check(a, b, c, m, result) ==
  if result = reference(a, b, c, m) then checked := !checked + 1
  else say(implode(map (fun n. stringofint n ^ " ") [a; b; c; m; result]));

each(factors, fun a. each(factors, fun b. each(addends, fun c.
  (each(divisors, fun m. check(a, b, c, m, (a * b + c) mod m));
   check(a, b, c, 7, (a * b + c) mod 7);
   check(a, b, c, ~7, (a * b + c) mod ~7);
   check(a, b, c, 1024, (a * b + c) mod 1024)))));
say(stringofint(!checked));     { expect: 9408 }
