(* mode: toplevel *)
(* What a phrase has read of the Basis is still right after that phrase has failed. *)
(Vector.sub, unknown);  (* error: Unbound Identifier: unknown *)
(Array.sub, unknown);  (* error: Unbound Identifier: unknown *)
Array.length (Array.fromList [1, 2]) + Vector.length (Vector.fromList ["a"]);
  (* expect: val it = 3 : int *)
fn x => ([x] = explode "a", String.tokens, Substring.explode, unknown);  (* error: Unbound Identifier: unknown *)
(Substring.explode, String.tokens);
  (* expect: val it = (fn, fn) *)
  (* expect: : (substring -> char list) * ((char -> bool) -> string -> string list) *)
