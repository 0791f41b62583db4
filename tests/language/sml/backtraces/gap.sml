(* Both the raise and the handler are familiar, and only the last value is let through. *)
exception Found of int
fun search n = if n >= 0 then raise Found n else 1 + search (n + 1)
fun middle n = 1 + search n
fun try n = middle n handle Found 1 => 1
fun loop n = try (if n = 0 then 0 else 1) + loop (n - 1);
val n = 1 + loop 200;
(* exit: 1 *)
(* expect: uncaught exception Found 0 *)
(* expect:   raised at gap.sml:3 in search *)
(* expect:     3 | fun search n = if n >= 0 then raise Found n else 1 + search (n + 1) *)
(* expect:   ... *)
(* expect:   called from gap.sml:5 in try *)
(* expect:   called from gap.sml:6 in loop *)
(* expect:   called from gap.sml:6 in loop *)
(* expect:   ... 199 more times *)
(* expect:   called from gap.sml:7 *)
