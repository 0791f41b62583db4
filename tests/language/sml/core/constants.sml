(* mode: toplevel *)
(* Section 2.2, and appendix E's ranges. *)
(0x1F, ~0xa, 007, 0w10, 0wxFF, 1E2, ~2.5e~1, #"a", #"\n", #"\u0041", #"\^A", "a\
   \b\065");
  (* expect: val it = *)
  (* expect: (31, ~10, 7, 0wxA, 0wxFF, 100.0, ~0.25, #"a", #"\n", #"A", #"\^A", "abA") *)
  (* expect: : int * int * int * word * word * real * real * char * char * char * char *)
  (* expect: * string *)
(4611686018427387903, ~4611686018427387904, 0wx7FFFFFFFFFFFFFFF);
  (* expect: val it = (4611686018427387903, ~4611686018427387904, 0wx7FFFFFFFFFFFFFFF) *)
  (* expect: : int * int * word *)
4611686018427387904;  (* error: This constant is out of range for the type int *)
  (* expect: The type IntInf.int has no limit *)
val big : IntInf.int = 4611686018427387904 * 4;
  (* expect: val big = 18446744073709551616 : IntInf.int *)
(127 : Int8.int, ~128 : Int8.int, 0w255 : Word8.word, 0wxFFFFFFFFFFFFFFFF : Word64.word);
  (* expect: val it = (127, ~128, 0wxFF, 0wxFFFFFFFFFFFFFFFF) *)
  (* expect: : Int8.int * Int8.int * Word8.word * Word64.word *)
128 : Int8.int;  (* error: This constant is out of range for the type Int8.int *)
  (* expect: The type IntInf.int has no limit *)
0w256 : Word8.word;  (* error: This constant is out of range for the type Word8.word *)
fn (0w256 : Word8.word) => 0 | _ => 1;  (* error: This constant is out of range for the type Word8.word *)
1E39 : Real32.real;  (* error: This constant is out of range for the type Real32.real *)
#"ab";  (* error: Syntax Error: A character constant must hold exactly one byte *)
"\256";  (* error: Syntax Error: This string has a character code above 255 *)
fn 1.0 => 0;  (* error: A real number cannot be a pattern *)
