"""Standard ML programs that are made to a size. Each comes with the number that it must print."""
from collections.abc import Callable

from .generated import sections

SCRIPT = 'val () = print (String.concatWith ", " (List.map Int.toString [1, 2, 3]) ^ "\\n")\n'

# `@` is a section's number, and `<-` the one before it.
STRUCTURE = """\
signature SHAPE@ =
sig
  datatype shape = Dot | Line of int | Box of {width : int, height : int} | Group of shape list
  exception None
  val area : shape -> int
  val result : int
end
structure Shape@ :> SHAPE@ =
struct
  datatype shape = Dot | Line of int | Box of {width : int, height : int} | Group of shape list
  exception None
  fun area Dot = 1
    | area (Line n) = n + @
    | area (Box {width, height}) = width * height mod 1009
    | area (Group parts) = List.foldl (fn (part, total) => total + area part) 0 parts
  fun pick _ [] = raise None
    | pick wanted (x :: rest) = if wanted x then x else pick wanted rest
  val large = pick (fn shape => area shape < 0) [Line 2, Group [Dot]] handle None => Dot
  val result = Shape<-.result + area large
end
"""

COUNTER = """\
signature COUNTER = sig type t val start : t val next : t -> t val show : t -> int end
structure C0 = struct type t = int val start = 0 fun next n = n + 1 fun show n = n end
functor Step (C : COUNTER) :> COUNTER =
struct
  datatype t = T of C.t
  val start = T (C.next C.start)
  fun next (T n) = T (C.next n)
  fun show (T n) = C.show n
end
"""


def show(expression: str) -> str:
    return f'val () = print (Int.toString ({expression}) ^ "\\n")\n'


def structures(size: int) -> tuple[str, int]:
    return ("structure Shape0 = struct val result = 0 end\n" + sections(STRUCTURE, size)
            + show(f"Shape{size}.result"), size)


def applications(size: int) -> tuple[str, int]:
    steps = sections("structure C@ = Step (C0) val n@ = n<- + C@.show C@.start\n", size)
    return COUNTER + "val n0 = 0\n" + steps + show(f"n{size}"), size


def nested_functors(size: int) -> tuple[str, int]:
    """Each applies the one before it, and only the last is applied."""
    steps = sections("functor F@ (X : N) = struct structure Y = F<- (X) end\n"
                     "functor F@ (X : N) = let structure Z = F@ (X) in "
                     "struct val n = Z.Y.n + 1 end end\n", size)
    return ("signature N = sig val n : int end\nfunctor F0 (X : N) = X\n" + steps
            + f"structure Last = F{size} (val n = 0)\n" + show("Last.n"), size)


def signature_size(size: int) -> tuple[str, int]:
    specifications = sections("  type t@ val make@ : int -> t@ val read@ : t@ -> int\n", size)
    members = sections("  datatype t@ = T@ of int val make@ = T@ fun read@ (T@ n) = n\n", size)
    return (f"signature WIDE = sig\n{specifications}end\n"
            f"structure Wide :> WIDE = struct\n{members}end\n"
            + show(f"Wide.read{size} (Wide.make{size} {size})"), size)


GROWTH: dict[str, tuple[Callable[[int], tuple[str, int]], int]] = {
    "sml structures": (structures, 200),
    "sml functor applications": (applications, 500),
    "sml nested functors": (nested_functors, 60),
    "sml signature size": (signature_size, 1000),
}
