val early = 2; val _ = raise Fail "inside"; val never = 3;
