use "facts.sml";
structure Check : OPTION = Option
open Option
fun half n = if even n then SOME (n div 2) else NONE;
facts "access" (* expect: access ok *)
  [getOpt (SOME 1, 2) = 1, getOpt (NONE, 2) = 2, isSome (SOME 1), not (isSome NONE),
   valOf (SOME 1) = 1, raises Option (fn () => valOf NONE)];
facts "combinators" (* expect: combinators ok *)
  [filter even 2 = SOME 2, filter even 1 = NONE, join (SOME (SOME 1)) = SOME 1,
   not (isSome (join (SOME NONE))), not (isSome (join NONE)),
   calls ignore (fn f => (app f NONE; app f (SOME 1))) = [1], map ~ (SOME 1) = SOME ~1,
   map ~ NONE = NONE, mapPartial half (SOME 4) = SOME 2, mapPartial half (SOME 3) = NONE,
   compose (~, half) 4 = SOME ~2, compose (~, half) 3 = NONE,
   composePartial (half, half) 4 = SOME 1, composePartial (half, half) 2 = NONE];
