"""A program as a tree of text.

The reducer may replace or remove any node, but never edits text. So whatever makes a program end,
such as a loop's counter, is written as text, and every smaller program ends too.
"""
from .mltypes import Type


class Node:
    """An expression of a type; or, without a type, something that may be left out."""
    __slots__ = ("type", "parts", "cost", "calls_unknown")

    def __init__(self, type: Type | None, *parts: "Node | str", cost: int = 1, times: int = 1,
                 calls_unknown: bool = False) -> None:
        """`cost` is this node's own steps, and `times` how often its parts run."""
        self.type = type
        self.parts = list(parts)
        for part in parts:
            if isinstance(part, Node) and times:
                cost += part.cost * times
                calls_unknown = calls_unknown or part.calls_unknown
        self.cost: int = cost
        self.calls_unknown: bool = calls_unknown

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def descendants(self) -> list["Node"]:
        """Nearest first."""
        found = [self]
        for node in found:
            found += (part for part in node.parts if isinstance(part, Node))
        return found[1:]


Parts = list[Node | str]


def joined(separator: str, items: list[Node]) -> Parts:
    parts: Parts = []
    for item in items:
        parts += (separator, item)
    return parts[1:]
