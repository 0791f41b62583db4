"""Programs that are made to a size: long ones, lukewarm ones, and those that test growth."""
from collections.abc import Callable

# One section of the long program, in both languages, line for line. `@` is the section's number,
# `<-` the one before it.
SECTION_ML = """\
type rec shape@ == dot@ | line@ of int | box@ of int # int | group@ of shape@ list;
val rec area@ s ==
  case s of
    dot@. 1 |
    line@ n. n + @ |
    box@(w, h). w * h mod 1009 |
    group@ parts. revfold (fun (p, total). total + area@ p) parts 0;
val rec shapes@(n, found) ==
  if n = 0 then found
  else if n mod 3 = 0 then shapes@(n - 1, line@ n :: found)
  else shapes@(n - 1, group@ [dot@; box@(n, @)] :: found);
val rec pick@ wanted items ==
  case items of
    nil. escape "none" |
    x :: rest. if wanted x then x else pick@ wanted rest;
val step@ seed ==
  let val all == shapes@(4 + seed mod 3, nil);
      val large == pick@ (fun s. area@ s > 700) all ? dot@
  in (seed * 31 + area@ large + size(stringofint(area@(group@ all)))) mod 10007 end;
val result@ == step@ result<-;
"""
SECTION_OCAML = """\
type shape@ = Dot@ | Line@ of int | Box@ of int * int | Group@ of shape@ list
let rec area@ s =
  match s with
  | Dot@ -> 1
  | Line@ n -> n + @
  | Box@ (w, h) -> w * h mod 1009
  | Group@ parts -> List.fold_left (fun total p -> total + area@ p) 0 parts
let rec shapes@ n found =
  if n = 0 then found
  else if n mod 3 = 0 then shapes@ (n - 1) (Line@ n :: found)
  else shapes@ (n - 1) (Group@ [Dot@; Box@ (n, @)] :: found)
let rec pick@ wanted items =
  match items with
  | [] -> failwith "none"
  | x :: rest -> if wanted x then x else pick@ wanted rest
let step@ seed =
  let all = shapes@ (4 + seed mod 3) [] in
  let large = try pick@ (fun s -> area@ s > 700) all with Failure _ -> Dot@ in
  (seed * 31 + area@ large + String.length (string_of_int (area@ (Group@ all)))) mod 10007
let result@ = step@ result<-
"""
SECTION_LINES = SECTION_ML.count("\n")


def show(expression: str) -> str:
    return f'output(terminal, stringofint({expression}) ^ "\\L");\n'


def sections(template: str, count: int) -> str:
    return "".join(template.replace("<-", str(i)).replace("@", str(i + 1)) for i in range(count))


def long_program(lines: int) -> str:
    count = lines // SECTION_LINES
    return "val result0 == 1;\n" + sections(SECTION_ML, count) + show(f"result{count}")


def long_program_in_ocaml(lines: int) -> str:
    count = lines // SECTION_LINES
    return ("let result0 = 1\n" + sections(SECTION_OCAML, count)
            + f"let () = print_endline (string_of_int result{count})\n")


def lukewarm(functions: int, calls: int) -> str:
    """Many different loops, each run only for a while: the worst case for a JIT's warm-up."""
    loop = ("val rec loop@(n, s) == if n = 0 then s\n"
            "  else if n mod 3 = 0 then loop@(n - 1, (s + @) mod 9973)\n"
            "  else loop@(n - 1, (s * 3 + hd [n; @]) mod 9973);\n"
            f"val result@ == loop@({calls}, result<-);\n")
    return "val result0 == 1;\n" + sections(loop, functions) + show(f"result{functions}")


def short_recursion(argument: int) -> str:
    return ("val rec fib n == if n < 2 then 1 else fib(n - 1) + fib(n - 2);\n"
            + show(f"fib {argument}"))


# Each of these gives a program of a size, and the number that it must print.

def live_heap(size: int) -> tuple[str, int]:
    return ("val rec build(n, cells) == if n = 0 then cells else build(n - 1, (n, n) :: cells);\n"
            + show(f"length(build({size}, nil))"), size)


def recursion_depth(size: int) -> tuple[str, int]:
    return ("val rec down n == if n = 0 then nil else n :: down(n - 1);\n"
            + show(f"length(down {size})"), size)


def old_array(size: int) -> tuple[str, int]:
    return (f"val cells == array(0, {size}, nil);\n"
            "val rec fill n == if n = 0 then ()\n"
            f"  else (cells update (n * 7919 mod {size}, [n]); fill(n - 1));\n"
            f"fill {4 * size};\n"
            + show("revfold (fun (cell, n). n + length cell) (arraytolist cells) 0"), size)


def source_length(size: int) -> tuple[str, int]:
    """One phrase, with a line for each step."""
    steps = sections("  val n@ == if n<- < 0 then hd [n<-] else n<- + 1;\n", size)
    return show(f"let val n0 == 0;\n{steps}  val last == n{size} in last end"), size


def phrases(size: int) -> tuple[str, int]:
    return "val n0 == 0;\n" + sections("val n@ == n<- + 1;\n", size) + show(f"n{size}"), size


def hot_functions(size: int) -> tuple[str, int]:
    loop = ("val rec loop@(n, s) == if n = 0 then s else loop@(n - 1, s + (n + @) mod 2);\n"
            "val n@ == loop@(20000, n<-);\n")
    return "val n0 == 0;\n" + sections(loop, size) + show(f"n{size}"), 10000 * size


GROWTH: dict[str, tuple[Callable[[int], tuple[str, int]], int]] = {
    "live heap": (live_heap, 1_000_000),
    "recursion depth": (recursion_depth, 1_000_000),
    "old array": (old_array, 300_000),
    "source length": (source_length, 3_000),
    "phrases": (phrases, 10_000),
    "hot functions": (hot_functions, 500),
}
