"""Datatypes, structures and functors.

One signature serves for all: an abstract type, with a datatype and an exception that may hold it.
Each structure that matches it has its own representation, and its own order of constructors.
"""
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..context import Known, Scope
from ..mltypes import INT, Type, product
from ..tree import Node, Parts
from . import control, data
from .context import SmlContext
from .mltypes import hash_of, plain_value, written

Constructors = list[tuple[str, Type | None]]


class Interface(NamedTuple):
    abstract: Type
    datatype: Type
    constructors: Constructors
    exception: str


def choose_constructors(context: SmlContext, type: Type, *likely: Type) -> Constructors:
    """The first is a constant."""
    constructors: Constructors = [(context.name("k"), None)]
    for _ in range(context.pick([1, 1, 2, 3, 6])):
        fields = [context.pick([type, *likely]) if context.chance(0.4) else context.some_type()
                  for _ in range(context.pick([0, 1, 1, 2, 3]))]
        constructors.append((context.name("k"), product(*fields) if fields else None))
    return constructors


def datatype_text(context: SmlContext, type: Type, constructors: Constructors) -> str:
    cases = [f"{name} of {written(argument)}" if argument else name
             for name, argument in constructors]
    return f"datatype {type} = {' | '.join(cases[i] for i in context.shuffled(len(cases)))}\n"


def adopt_datatype(context: SmlContext, type: Type, constructors: Constructors) -> str:
    """Lets the program use it, and declares its plain value and hash."""
    context.constructors[type.name] = constructors
    context.favourite_types += (type, type)
    hashes = [f"{name} x => mix ({tag}, {hash_of(argument, 'x', 'depth - 1')})" if argument
              else f"{name} => {tag}" for tag, (name, argument) in enumerate(constructors)]
    return (f"val plain_{type} = {constructors[0][0]}\nfun hash_{type} (depth, value) =\n"
            f"  if depth <= 0 then 0 else case value of {' | '.join(hashes)}\n")


def declare_datatype(context: SmlContext) -> Node:
    type = Type(context.name("t"))
    constructors = choose_constructors(context, type)
    return Node(None, datatype_text(context, type, constructors),
                adopt_datatype(context, type, constructors))


def choose_interface(context: SmlContext) -> Interface:
    abstract, datatype = Type(context.name("a")), Type(context.name("t"))
    return Interface(abstract, datatype, choose_constructors(context, datatype, abstract, abstract),
                     context.name("e"))


def shared_text(context: SmlContext, interface: Interface) -> str:
    """What reads the same in the signature and the structure."""
    return (datatype_text(context, interface.datatype, interface.constructors)
            + f"exception {interface.exception} of {interface.abstract}\n")


def signature(context: SmlContext, interface: Interface) -> str:
    type = interface.abstract
    return (f"sig type {type} val plain_{type} : {type} val make_{type} : int -> {type}\n"
            f"val hash_{type} : int * {type} -> int\n{shared_text(context, interface)}end")


def implementation(context: SmlContext, interface: Interface, scope: Scope) -> Node:
    type, number = interface.abstract, context.name("v")
    actual = product(*(context.some_type() for _ in range(context.pick([1, 1, 2, 3]))))
    inside = scope._replace(budget=data.CLOSURE_BUDGET).plus([(number, INT)] * 3)
    return Node(None, f"struct type {type} = {written(actual)}\n"
                f"val plain_{type} = {plain_value(actual)}\n"
                f"fun hash_{type} (depth : int, x : {type}) = {hash_of(actual, 'x', 'depth')}\n"
                f"fun make_{type} ({number} : int) = ", context.expression(actual, inside, 2),
                f"\n{shared_text(context, interface)}end")


def opened(context: SmlContext, interface: Interface, name: str) -> str:
    context.favourite_types += [interface.abstract] * 2
    context.constructors["exn"].append((interface.exception, interface.abstract))
    return f"open {name}\n{adopt_datatype(context, interface.datatype, interface.constructors)}"


def declare_structure(context: SmlContext, scope: Scope) -> Node:
    name, interface = context.name("S"), choose_interface(context)
    ascription = context.pick([":", ":>"])
    return Node(None, f"structure {name} {ascription} {signature(context, interface)} =\n",
                implementation(context, interface, scope), "\n", opened(context, interface, name))


@contextmanager
def local_types(context: SmlContext) -> Iterator[None]:
    type_count, exception_count = len(context.favourite_types), len(context.constructors["exn"])
    yield
    del context.favourite_types[type_count:], context.constructors["exn"][exception_count:]


def functor_body(context: SmlContext, interface: Interface, scope: Scope) -> tuple[Node, int]:
    """It has state, types and exceptions of its own. Also gives the cost of its function `run`."""
    with local_types(context):
        parts: Parts = [opened(context, interface, "Argument"), declare_datatype(context)]
        context.add_favourite_type()
        scope = scope._replace(budget=scope.budget // 20)
        for _ in range(1 + context.below(3)):
            declared, scope = control.declaration(context, scope, 2)
            parts.append(declared)
        counter = context.name("i")
        result = control.let(context, context.some_type(), scope.repeated(1, counter), 2)
        body = data.hashed(context, result)
    return Node(None, "struct ", *parts, f"fun run ({counter} : int) = ", body, "\nend"), body.cost


def declare_functor(context: SmlContext, scope: Scope) -> tuple[Node, Scope]:
    """It is applied twice, perhaps through another functor."""
    name, interface = context.name("F"), choose_interface(context)
    ascription = context.pick(["", ":> sig val run : int -> int end "])
    body, cost = functor_body(context, interface, scope)
    parts: Parts = [f"functor {name} (Argument : {signature(context, interface)}) {ascription}=\n",
                    body]
    if context.chance(0.4):
        inner, name = name, context.name("F")
        parts.append(f"\nfunctor {name} (X : {signature(context, interface)}) = {inner} (X)")
    for structure in context.name("S"), context.name("S"):
        parts += (f"\nstructure {structure} = {name} (", implementation(context, interface, scope),
                  ")\n")
        run = Known(f"{structure}.run", [[INT]], INT, cost)
        scope = scope._replace(functions=(*scope.functions, run))
    return Node(None, *parts), scope
