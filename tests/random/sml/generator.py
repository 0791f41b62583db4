"""Writes the program of a seed. It is well typed and ends, by the means of ../generator.py."""
from pathlib import Path

from ..context import Known, Rules, Scope
from ..data import phase
from ..generator import BUDGET
from ..mltypes import INT
from ..tree import Node
from . import control, data, modules, scalars
from .context import SmlContext
from .mltypes import BYTES, EXN, NUMBERS, option_of, record, vector_of

PRELUDE = Path(__file__).with_name("prelude.sml").read_text()
RULES: Rules = {
    "any": [(data.construct, 3), (control.call_known, 8), (control.let, 3),
            (control.conditional, 3), (control.match, 4), (control.sequence, 3),
            (control.handle, 3), (control.fail, 1), (control.loop, 3), (data.read, 6),
            (data.higher_order, 2)],
    **{type.name: [(scalars.arithmetic, 8), (scalars.convert, 3), (data.read_byte, 1),
                   (scalars.shift, 4 * number.is_word)] for type, number in NUMBERS.items()},
    "bool": [(scalars.compare, 5), (phase, 4), (scalars.equal, 2), (scalars.logic, 1)],
    "real": [(scalars.real_arithmetic, 1)],
    "char": [(scalars.character, 1)],
    "string": [(scalars.text, 3), (scalars.show, 1)],
    "unit": [(data.write, 3), (data.construct, 1)],
    "list": [(data.lists, 1)],
    "array": [(data.arrays, 1)],
    "vector": [(data.vectors, 1)],
    BYTES.name: [(data.byte_arrays, 1)],
}
RULES["int"] += [(scalars.measure, 2), (data.observe, 4)]


def add_favourite_type(context: SmlContext) -> None:
    item = context.some_type()
    fields = [context.some_type() for _ in range(context.pick([1, 2, 3, 5]))]
    context.favourite_types.append(context.pick(
        [vector_of(item), option_of(item), record(*fields), record(*fields), BYTES, EXN]))


def exercise(context: SmlContext, scope: Scope, label: str, known: Known | None) -> Node:
    """A phrase that evaluates a call or any expression again and again, and prints a hash."""
    turns, counter = context.pick([8, 20, 50]), context.name("i")
    inside = scope.repeated(turns, counter)
    if known:
        turns = min(turns, 1 + 2 * BUDGET // known.cost)
        value = control.call(context, known, inside, 1)
    else:
        value = context.expression(context.pick([INT, *context.number_types]), inside, 3)
    return Node(None, f"val () = (fuel := 200; repeat (0, {turns}) (fn ({counter}, ()) => note (",
                data.hashed(context, value),
                f' handle e => hashExn e)) ();\n report "{label}");\n')


def generate(seed: int) -> Node:
    """Each line that the program prints starts with its seed."""
    context = SmlContext(seed, RULES, data.construct)
    phrases = [Node(None, "val () = (trace := 0; fuel := 100);\n")]
    scope = Scope(BUDGET)
    for _ in range(4 + context.below(8)):
        kind = context.below(14)
        if kind < 2:
            add_favourite_type(context)
            continue
        if kind == 2:
            context.add_favourite_type()
            continue
        if kind == 3:
            declared = modules.declare_datatype(context)
        elif kind == 4:
            declared = modules.declare_structure(context, scope)
        elif kind == 5:
            declared, scope = modules.declare_functor(context, scope)
        else:
            declared, scope = control.declaration(context, scope, 2 + context.below(2))
        declared.parts.append(context.pick(["", ";\n"]))
        phrases.append(declared)
    phrases += (exercise(context, scope, str(seed), known)
                for known in (*scope.functions, None, None))
    return Node(None, *phrases)
