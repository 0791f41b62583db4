(* mode: toplevel *)
;;;;
(1, "a\n", #"b", 0w255, ~1.0, SOME (SOME ()), ref [1]);
  (* expect: val it = (1, "a\n", #"b", 0wxFF, ~1.0, SOME (SOME ()), ref [1]) *)
  (* expect: : int * string * char * word * real * unit option option * int list ref *)
(Array.fromList [1, 2], Vector.fromList [LESS], Word8.fromInt 3, IntInf.pow (2, 70), StringCvt.HEX);
  (* expect: val it = ([|1, 2|], #[LESS], 0wx3, 1180591620717411303424, HEX) *)
  (* expect: : int array * order vector * Word8.word * IntInf.int * StringCvt.radix *)
List.tabulate (40, fn n => n * n);
  (* expect: val it = *)
  (* expect: [0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225, 256, 289, *)
  (* expect: 324, 361, 400, 441, 484, 529, 576, 625, 676, 729, 784, 841, 900, 961, 1024, *)
  (* expect: 1089, 1156, 1225, 1296, 1369, 1444, 1521] *)
  (* expect: : int list *)
List.tabulate (3, fn n => {name = "item number " ^ Int.toString n, squares = [n, n * n]});
  (* expect: val it = *)
  (* expect: [{name = "item number 0", squares = [0, 0]}, *)
  (* expect: {name = "item number 1", squares = [1, 1]}, *)
  (* expect: {name = "item number 2", squares = [2, 4]}] *)
  (* expect: : {name : string, squares : int list} list *)
datatype token = Identifier of string | Number of int | Operator of char | LeftBracket | RightBracket;
  (* expect: datatype token = *)
  (* expect: Identifier of string *)
  (* expect: | Number of int *)
  (* expect: | Operator of char *)
  (* expect: | LeftBracket *)
  (* expect: | RightBracket *)
datatype knot = Knot of knot option ref;  (* expect: datatype knot = Knot of knot option ref *)
let val r = ref NONE in r := SOME (Knot r); Knot r end;
  (* expect: val it = Knot (ref (SOME (Knot (...)))) : knot *)
structure Bool' = Bool :> BOOL;  (* expect: structure Bool' : BOOL *)
open Bool;
  (* expect: datatype bool = false | true *)
  (* expect: val not = fn : bool -> bool *)
  (* expect: val toString = fn : bool -> string *)
  (* expect: val scan = fn : ('a -> (char * 'a) option) -> 'a -> (bool * 'a) option *)
  (* expect: val fromString = fn : string -> bool option *)
