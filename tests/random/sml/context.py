"""What the generator knows beyond what it does for any dialect, and its notation for forms."""
import re
from collections.abc import Callable
from typing import cast

from ..context import Context, Rule, Rules, Scope
from ..mltypes import BOOL, INT, REAL, STRING, UNIT, Type, array_of, function, list_of, product
from ..tree import Node, Parts
from .mltypes import (BYTE, BYTES, CHAR, EXN, LARGE, NUMBERS, WORD, option_of, vector_of, written)

FAILURES = ("Overflow", "Div", "Subscript", "Chr", "Size", "Empty", "Match")
HOLES = {"I": INT, "B": BOOL, "S": STRING, "C": CHAR, "W": WORD, "R": REAL, "X": EXN, "N": UNIT,
         "Y": BYTES, "Z": BYTE, "J": LARGE}
LOOP_COST = 300


def is_portable(seed: int) -> bool:
    """Whether the seed's program keeps to the Definition, and to the structures of Poly/ML."""
    return seed % 2 == 0


class SmlContext(Context):
    def __init__(self, seed: int, rules: Rules,
                 construct: Callable[[Context, Type, Scope, int], Node]) -> None:
        super().__init__(seed, rules, construct)
        self.is_portable = is_portable(seed)
        available = [type for type, number in NUMBERS.items()
                     if number.is_portable or not self.is_portable]
        self.number_types = [self.pick(available) for _ in range(3)]
        self.favourite_types += [*self.number_types, self.number_types[0], CHAR]
        self.constructors["exn"] = [*((name, None) for name in FAILURES), ("Fail", STRING)]

    def shuffled(self, count: int) -> list[int]:
        return self.dice.sample(range(count), count)


def of_sml(context: Context) -> SmlContext:
    return cast(SmlContext, context)


def constant(context: Context, type: Type) -> str:
    """A number that fits the type, and is often near one of its ends."""
    number = NUMBERS[type]
    value = context.natural()
    if context.chance(context.edge_rate):
        value = (1 << number.bits - context.below(2)) + context.pick([-2, -1, -1, 0, 1])
    if context.chance(0.15):
        value = -value
    half = 0 if number.is_word else 1 << number.bits - 1
    value = (value + half) % (1 << number.bits) - half
    digits = f"x{abs(value):X}" if context.chance(0.2) else str(abs(value))
    return ("0w" if number.is_word else "~" * (value < 0) + "0" * (digits[0] == "x")) + digits


def form(context: Context, type: Type, scope: Scope, depth: int, template: str,
         other: Type | None = None) -> Node:
    """Fills in a template, where T is the type wanted, E its element, and U is any other.

    `$T` is an expression of the type T, and HOLES has the other letters. After a container's
    initial, as in `$lU`, it is a list, array, vector or option of them; `$fUT` is a function from
    U to T, and `$gUT` from a pair of those. `%T` is the name of the number's structure, `:T` is a
    constraint, and `?T` is a constant.
    """
    types = HOLES | {"T": type, "E": type.parts[0] if type.parts else type,
                     "U": other or context.some_type()}
    makers = {"l": list_of, "a": array_of, "v": vector_of, "o": option_of}
    parts: Parts = ["("]
    for piece in re.split(r"(\$[a-z]?[A-Z]+|[%:?][A-Z])", template):
        named = [types[letter] for letter in piece[1:] if letter in types]
        if not piece or piece[0] not in "$%:?" or not named:
            parts.append(piece)
        elif piece[0] == "$":
            wanted = (function(named[0], named[1]) if piece[1] == "f"
                      else function(product(*named), named[1]) if piece[1] == "g"
                      else makers[piece[1]](named[0]) if piece[1] in makers else named[0])
            parts.append(context.expression(wanted, scope, depth))
        else:
            parts.append(NUMBERS[named[0]].structure if piece[0] == "%"
                         else constant(context, named[0]) if piece[0] == "?"
                         else f": {written(named[0])}")
    calls = "$f" in template or "$g" in template
    return Node(type, *parts, ")", cost=LOOP_COST if calls else 3)


def forms(*templates: str) -> Rule:
    """The rule that fills in one of these."""
    def rule(context: Context, type: Type, scope: Scope, depth: int) -> Node:
        return form(context, type, scope, depth, context.pick(templates))
    return rule
