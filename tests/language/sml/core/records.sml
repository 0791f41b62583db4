(* mode: toplevel *)
(* Rules 3, 6, 36 and 38, and section 4.11. *)
val r = {b = (print "b"; 2), a = (print "a\n"; 1)};
  (* expect: ba *)
  (* expect: val r = {a = 1, b = 2} : {a : int, b : int} *)
{2 = "two", 1 = "one"} = ("one", "two");  (* expect: val it = true : bool *)
({} = (), {1 = 1});  (* expect: val it = (true, {1 = 1}) : bool * {1 : int} *)
val {a = x, ...} = r;  (* expect: val x = 1 : int *)
fun sum {a, b : int} = a + b;  (* expect: val sum = fn : {a : int, b : int} -> int *)
fun whole (all as {a as 1, ...}) = sum all | whole _ = 0;
  (* expect: val whole = fn : {a : int, b : int} -> int *)
let fun get p = #a p in get r end;  (* expect: val it = 1 : int *)
fun get p = #a p;  (* error: I cannot tell all the fields of this record: {a : 'a, ...} *)
  (* expect: Give it a type *)
#c r;  (* error: This is not a record that has the field selected *)
  (* expect: Expected: {c : '_a, ...} *)
  (* expect: Found: {a : int, b : int} *)
  (* expect: The record has no field c *)
map #2 [(1, "x")];  (* expect: val it = ["x"] : string list *)
datatype shape = Box of {width : int, height : int} | Dot;
  (* expect: datatype shape = Box of {height : int, width : int} | Dot *)
fun area (Box {width, height}) = width * height | area Dot = 0;
  (* expect: val area = fn : shape -> int *)
(area (Box {width = 2, height = 3}), case Box {height = 1, width = 4} of Box all => all | Dot => {height = 0, width = 0});
  (* expect: val it = (6, {height = 1, width = 4}) : int * {height : int, width : int} *)
let val get = #a in (get {a = 1, b = 2}, get {a = "x", b = true}) end;
  (* expect: val it = (1, "x") : int * string *)
let fun get {a, ...} = a fun again r = get r in (again {a = 1, z = ()}, get {a = 2, z = 3}) end;
  (* expect: val it = (1, 2) : int * int *)
let val get = #b in (get {a = 1, b = 2}, get {b = 3}) end;  (* error: This is used on records with different fields *)
  (* expect: A pattern with ... or a selector works on just one set of labels *)
structure S : sig val get : {a : int, b : 'b} -> int end = struct fun get {a, ...} = a end;
  (* expect: structure S : *)
  (* expect: sig *)
  (* expect: val get : {a : int, b : 'a} -> int *)
  (* expect: end *)
S.get {a = 5, b = "b"};  (* expect: val it = 5 : int *)
structure Late = struct val get = #a end val late = Late.get {a = 1, b = 2};
  (* expect: structure Late : *)
  (* expect: sig *)
  (* expect: val get : {a : 'a, b : 'b} -> 'a *)
  (* expect: end *)
  (* expect: val late = 1 : int *)
