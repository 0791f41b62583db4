(* mode: toplevel *)
(* An answer is broken into lines even where its names look like the separators. *)
local
  structure Right = struct datatype right = * of int end
  datatype t = op * of string * Right.right
in
  val star = op * (CharVector.tabulate (72, fn _ => #"a"), Right.* 123456789)
end;
  (* expect: val star = *)
  (* expect: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa" * *)
  (* expect: * 123456789 *)
  (* expect: : t *)
