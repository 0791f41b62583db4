{ Each function has values in its frame with no call in progress, or while one is being prepared.
  The mode vaxsim-1 overwrites whatever lies below SP. }
val say n == output (terminal, stringofint n ^ "\L");
val rec depth n == if n = 0 then 0 else 1 + depth (n - 1);

{ More loop variables than registers, and an overflow that exits with some of them spilled. }
val rec turn (0, a, b, c, d, e, f, g, h, i, j, k, l) == a + b + c + d + e + f + g + h + i + j + k + l
      | turn (n, a, b, c, d, e, f, g, h, i, j, k, l) ==
          turn (n - 1, b, c, d, e, f, g, h, i, j, k, l, a + a);
say (turn (24, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));    { expect: 312 }
say (turn (360, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));   { expect: 83751862272 }

{ Values saved for a call, a trap frame, and a primitive's arguments. }
val guarded (a, b) == (depth a + size (stringofint b ^ "!") + a div b) ? a + b;
say (guarded (30, 10) + guarded (30, 0));                  { expect: 66 }

{ A failure in compiled code, whose handler is interpreted. }
val rec sink n == if n = 0 then escape "bottom" else 1 + sink (n - 1);
say (sink 20 ?? ["bottom"] 7);                             { expect: 7 }
