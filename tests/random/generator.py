"""Writes the program of a seed: some types, some declarations, then loops that print a hash.

Every program is well typed and ends. Loops and recursions count down; each expression has a budget
of steps that its callees must fit; and closures that call unknown functions spend fuel.
"""
from pathlib import Path

from . import control, data, functions
from .context import Context, Known, Rules, Scope
from .mltypes import INT, Type, hash_of, product
from .tree import Node

PRELUDE = Path(__file__).with_name("prelude.ml").read_text()
BUDGET = 12000
RULES: Rules = {
    "any": [(functions.construct, 3), (functions.call_known, 8), (functions.call_unknown, 4),
            (control.let, 4), (control.conditional, 4), (control.match, 3), (control.sequence, 3),
            (control.trap, 2), (control.fail, 1), (control.loop, 2), (control.many_live, 1),
            (data.read, 6), (data.higher_order, 2)],
    "int": [(data.add, 6), (data.multiply, 4), (data.divide, 2), (data.measure, 1),
            (data.observe, 1), (data.int_of_real, 1)],
    "real": [(data.real_arithmetic, 6), (data.real_of_int, 2)],
    "bool": [(data.compare, 4), (data.phase, 5), (data.equal, 1), (data.logic, 1),
             (data.compare_reals, 3)],
    "string": [(data.text, 1)],
    "unit": [(data.write, 3), (functions.construct, 1)],
    "list": [(data.cons, 3), (data.rearrange, 1)],
    "array": [(data.array_of_list, 1)],
    "#": [(functions.construct, 1)],
    "->": [(functions.closure, 1)],
}


def declare_type(context: Context) -> Node:
    """A recursive type whose first constructor is a constant, with its plain value and hash."""
    type = Type(context.name("t"))
    constructors: list[tuple[str, Type | None]] = [(context.name("k"), None)]
    for _ in range(context.pick([1, 1, 2, 3, 6])):
        fields = [type if context.chance(0.3) else context.some_type()
                  for _ in range(context.below(4))]
        constructors.append((context.name("k"), product(*fields) if fields else None))
    context.constructors[type.name] = constructors
    context.favourite_types += (type, type)
    cases = [f"{name} of {argument}" if argument else name for name, argument in constructors]
    hashes = [f"{name} x. mix({tag}, {hash_of(argument, 'x', 'depth - 1')})" if argument
              else f"{name}. {tag}" for tag, (name, argument) in enumerate(constructors)]
    return Node(None, f"type rec {type} == {' | '.join(cases)};\n"
                f"val plain_{type} == {constructors[0][0]};\n"
                f"val rec hash_{type}(depth, value) ==\n"
                f"  if depth <= 0 then 0 else case value of {' | '.join(hashes)};\n")


def exercise(context: Context, scope: Scope, label: str, known: Known | None = None) -> Node:
    """A phrase that evaluates a call or any expression again and again, and prints a hash."""
    turns, counter = context.pick([8, 20, 50]), context.name("i")
    inside = scope.repeated(turns, counter)
    if known:
        turns = min(turns, 1 + 2 * BUDGET // known.cost)
        value = functions.call(context, known, inside, 1)
    else:
        value = context.expression(context.pick([INT, context.some_type()]), inside, 3)
    return Node(None, f"(fuel := 200; repeat(0, {turns}) (fun ({counter}, $). note(",
                data.hashed(context, value),
                f' ?\\ reason. hashstring reason)) ();\n report "{label}");\n')


def generate(seed: int) -> Node:
    """Each line that the program prints starts with its seed."""
    context = Context(seed, RULES, functions.construct)
    phrases = [Node(None, "trace := 0; fuel := 100;\n")]
    for _ in range(context.below(5)):
        if context.chance(0.35):
            phrases.append(declare_type(context))
        else:
            context.add_favourite_type()
    scope = Scope(BUDGET)
    for _ in range(2 + context.below(5)):
        declared, scope = control.declaration(context, scope, 2 + context.below(2), top_level=True)
        phrases.append(control.followed(declared, ";\n"))
    phrases += (exercise(context, scope, str(seed), known) for known in (*scope.functions, None))
    return Node(None, *phrases)
