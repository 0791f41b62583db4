"""What the generator knows as it writes one program: its dice, its types, and what is in scope."""
import itertools
import random
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from .mltypes import BOOL, INT, REAL, STRING, Type, array_of, function, list_of, product, ref_of
from .tree import Node

Item = TypeVar("Item")
Variable = tuple[str, Type]
EDGES = [1 << bits for bits in (15, 16, 29, 30, 30, 30, 31, 31, 32, 32, 61, 62, 63, 64)] + [46341]
MODULI = [2, 3, 7, 8, 10, 64, 255, 256, 1000, 65537, 1000003, 1000000007]


class Known(NamedTuple):
    """A function that is called by name. Each group of parameters is one curried argument."""
    name: str
    groups: list[list[Type]]
    result: Type
    cost: int = 0
    calls_unknown: bool = False
    depth_limit: int = 0  # if it is recursive, its first parameter counts down from below this

    def type_after(self, given: int) -> Type:
        type = self.result
        for group in reversed(self.groups[given:]):
            type = function(product(*group), type)
        return type


class Scope(NamedTuple):
    budget: int  # about how many steps one evaluation may take
    variables: tuple[Variable, ...] = ()
    functions: tuple[Known, ...] = ()
    counters: tuple[str, ...] = ()  # of the loops around; tests on them change after a while

    def plus(self, variables: Iterable[Variable]) -> "Scope":
        return Scope(self.budget, (*self.variables, *variables), self.functions, self.counters)

    def repeated(self, times: int, counter: str) -> "Scope":
        return Scope(self.budget // times, (*self.variables, (counter, INT)), self.functions,
                     (*self.counters, counter))


# Writes an expression of a type, to a depth; or gives None where it does not apply.
Rule = Callable[["Context", Type, Scope, int], Node | None]
Rules = dict[str, list[tuple[Rule, int]]]  # by the type's name, with weights


class Context:
    """Each program draws its own weights and rates, so that some lean hard on a few features."""

    def __init__(self, seed: int, rules: Rules,
                 construct: Callable[["Context", Type, Scope, int], Node]) -> None:
        """`construct` is the rule that applies to every type, at every depth."""
        self.construct = construct
        self.dice = random.Random(seed)
        self.numbers = itertools.count(1)
        self.edge_rate = self.pick([0, 0.03, 0.1, 0.4])
        self.constructors: dict[str, list[tuple[str, Type | None]]] = {}
        self.favourite_types = [INT, INT, INT, INT, BOOL, STRING] + [REAL] * self.pick([0, 0, 1, 6])
        self.rules: dict[str, list[Rule]] = {}
        emphasis = {rule: self.pick([0, 1, 1, 1, 3]) for rows in rules.values() for rule, _ in rows}
        for name, rows in rules.items():
            self.rules[name] = [rule for rule, weight in rows
                                for _ in range(weight * emphasis[rule])]

    def below(self, limit: int) -> int:
        return int(self.dice.random() * limit)

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def pick(self, items: Sequence[Item]) -> Item:
        return items[int(self.dice.random() * len(items))]

    def name(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def natural(self) -> int:
        if self.chance(self.edge_rate):
            return self.pick(EDGES) + self.pick([-2, -1, -1, 0, 0, 1])
        return self.below(self.pick([3, 10, 10, 100, 5000]))

    def literal(self, number: int) -> str:
        return f"(~{number})" if self.chance(0.2) else str(number)

    def modulus(self) -> str:
        return self.literal(self.natural() + 1 if self.chance(0.4) else self.pick(MODULI))

    def some_type(self) -> Type:
        """Drawn from a few, so that the variables in scope often fit."""
        return self.pick(self.favourite_types)

    def add_favourite_type(self) -> None:
        simple = [type for type in self.favourite_types if not any(p.parts for p in type.parts)]
        item, other = self.pick(simple), self.pick(simple)
        self.favourite_types.append(self.pick([
            list_of(item), ref_of(item), array_of(item), product(item, other),
            product(other, INT, item), function(item, other), function(INT, INT),
            function(product(item, INT), other), function(INT, function(item, INT))]))

    def variable(self, scope: Scope, wanted: Callable[[Type], bool]) -> Variable | None:
        fitting = [variable for variable in scope.variables if wanted(variable[1])]
        return self.pick(fitting[-4:] if self.chance(0.5) else fitting) if fitting else None

    def expression(self, type: Type, scope: Scope, depth: int) -> Node:
        if depth > 0:
            own = self.rules.get(type.name)
            for _ in range(4):
                rules = own if own and self.chance(0.55) else self.rules["any"]
                if rules and (node := self.pick(rules)(self, type, scope, depth - 1)):
                    return node
        if self.chance(0.8) and (found := self.variable(scope, type.__eq__)):
            return Node(type, found[0])
        return self.construct(self, type, scope, depth - 1)
