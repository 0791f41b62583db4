import Foreign;
val comparison == callback (takes cpointer (takes cpointer (returns cint)));
val qsort == foreign "libc.so.6" "qsort"
    (takes cbuffer (takes csize (takes csize (takes comparison (returns cvoid)))));
val rec upto (i, n) == if i = n then nil else i :: upto (i + 1, n);

val sort compare numbers ==
  let val count == length numbers and width == sizeof cint;
      val items == buffer (count * width);
      val at i == offset (bufferpointer items, i * width)
  in revfold (fun (n, i). (poke cint (at i, n); i + 1)) numbers 0;
     qsort items count width (fun a. fun b. compare (peek cint a, peek cint b));
     let val sorted == map (peek cint o at) (upto (0, count)) in buffersize items; sorted end
  end;

val try f == output(terminal, (implode (map (fun n. stringofint n ^ ";") (f ())) ?\ e. e) ^ "\L");
val numbers == [5; ~2; 9; 0; 5];
try (fun (). sort (op -) numbers);                          { expect: -2;0;5;5;9; }

{ The comparison allocates, and itself calls C. }
try (fun (). sort (fun (a, b). hd (sort (op -) [b - a; 99]) + length (upto (0, 300)) - 300) numbers);
                                                            { expect: 9;5;5;0;-2; }

{ An exception waits for C to return, and no more ML runs until then. }
val calls == ref 0;
try (fun (). sort (fun $. (calls := !calls + 1; escape "stop")) numbers);   { expect: stop }
try (fun (). [!calls]);                                     { expect: 1; }
try (fun (). sort (fun $. 4294967296) numbers);             { expect: foreign }

val rec forever $ == hd (sort forever [1; 2]);
try (fun (). [forever (0, 0)]);                             { expect: stack }
