{ Each operation meets every pair of edge values just after it has been compiled for 64 bits. The
  digests were computed with Python's integers. }
{ skip: gc-stress }
val edges == [0; 1; ~1; 2; 7;
  ~7; 1073741823; 1073741824; ~1073741824; ~1073741825;
  2147483647; 2147483648; ~2147483648; ~2147483649; 4294967295;
  4294967296; ~4294967296; 1099511640121; ~140737488355331; 4611686018427387904;
  9223372036854775807; ~9223372036854775807; ~9223372036854775808; 9223372036854775808; 18446744073709551621];
val mix (h, n) == (h * 31 + n mod 1000003 + 1000003) mod 1000003;
val rec warm (f, n) == if n = 0 then () else (f (3000000000 + n, 5 + n); warm (f, n - 1));
val digest f ==
  (warm (f, 20);
   revfold (fun (a, h). revfold (fun (b, h). mix (h, (f (a, b) ? 5))) edges h) edges 0);
val show f == output (terminal, stringofint (digest f) ^ "\L");

show (fun (a, b). a + b); { expect: 945258 }
show (fun (a, b). a - b); { expect: 400974 }
show (fun (a, b). a * b); { expect: 791239 }
show (fun (a, b). a div b); { expect: 400732 }
show (fun (a, b). a mod b); { expect: 65287 }
show (fun (a, b). (a * 48271 + b) mod 2147483647); { expect: 991247 }
show (fun (a, b). (a * b + 1) div 65536); { expect: 125920 }
show (fun (a, b). (a + b) mod 4294967296); { expect: 231362 }
show (fun (a, b). (a + b) div 8589934592 + (a - b) mod 2147483648); { expect: 184839 }
show (fun (a, b). if a < b then 1 else if a + 1 = b + 1 then 2 else 3); { expect: 652509 }
show (fun (a, b). (if a > 0 then a + b else b) + 1); { expect: 206212 }
