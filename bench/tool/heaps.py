"""Programs whose live data is of a known size, for measuring the memory that it takes."""
from collections.abc import Callable
from dataclasses import dataclass

from .generated import show

PARTS = 100
PRELUDE = """\
import Real;
type rec tree == leaf | node of tree # int # tree;
val rec repeat(n, make, made) == if n = 0 then made else repeat(n - 1, make, make n :: made);
val rec grow n == if n = 0 then leaf else node(grow(n div 2), n, grow((n - 1) div 2));
val rec nodes leaf == 0 | nodes(node(left, $, right)) == nodes left + 1 + nodes right;
val text == implode(repeat(48, (fun $. "ab"), nil));
"""


@dataclass(frozen=True)
class Shape:
    """A kind of data. `make` is an expression for `n` items of it, which `count` counts."""
    item_bytes: int
    make: str
    count: str


SHAPES = {
    "lists": Shape(12, "repeat(n, (fun i. i), nil)", "length"),
    "trees": Shape(16, "grow n", "nodes"),
    "strings": Shape(12 + 108, 'repeat(n, (fun i. text ^ stringofint(i mod 10)), nil)', "length"),
    "reals": Shape(12 + 12, "repeat(n, (fun i. real i), nil)", "length"),
    "large arrays": Shape(4, "array(0, n, n)", "arraysize"),
}


@dataclass(frozen=True)
class Program:
    source: str
    result: int  # what it must print
    live_bytes: int  # the most that it keeps, to within a few hundred bytes


def holding(shape: Shape, size: int) -> Program:
    """Builds one piece of data."""
    items = size // shape.item_bytes
    return Program(PRELUDE + f"val make n == {shape.make};\n"
                   + show(f"{shape.count}(make {items})"), items, items * shape.item_bytes)


def replacing(shape: Shape, size: int) -> Program:
    """Builds many pieces, and then replaces each three times, out of order."""
    items = size // PARTS // shape.item_bytes
    source = PRELUDE + f"""\
val make n == {shape.make};
val parts == array(0, {PARTS}, make 0);
val rec replace k == if k = 0 then () else
  let val i == k * 37 mod {PARTS}
  in (parts update (i, make 0); parts update (i, make {items}); replace(k - 1)) end;
replace {4 * PARTS};
""" + show(f"revfold (fun (part, n). n + {shape.count} part) (arraytolist parts) 0")
    return Program(source, PARTS * items, PARTS * items * shape.item_bytes)


USES: dict[str, Callable[[Shape, int], Program]] = {"held": holding, "replaced": replacing}


def programs(size: int) -> dict[str, Program]:
    return {f"{name}, {use}": write(shape, size)
            for use, write in USES.items() for name, shape in SHAPES.items()}
