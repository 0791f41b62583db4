"""Shrinks a program for as long as it still shows a fault."""
import time
from collections.abc import Callable, Iterator

from .mltypes import Type
from .tree import Node, Parts

NEAREST_CANDIDATES = 6
PlainValue = Callable[[Type], str]


def smaller_forms(node: Node, plain_value: PlainValue) -> Iterator[Parts]:
    """Nothing at all; or a plain value, or an expression from inside, of the same type."""
    if node.type is None:
        yield []
        return
    yield [plain_value(node.type)]
    inside = [other for other in node.descendants() if other.type == node.type]
    yield from (other.parts for other in inside[:NEAREST_CANDIDATES])


def shrink(node: Node, program: Node, still_fails: Callable[[str], bool],
           plain_value: PlainValue) -> bool:
    original, length = node.parts, len(str(node))
    for parts in list(smaller_forms(node, plain_value)):
        node.parts = parts
        if len(str(node)) < length and still_fails(str(program)):
            return True
    node.parts = original
    return False


def reduce(program: Node, still_fails: Callable[[str], bool], plain_value: PlainValue,
           seconds: float) -> None:
    """Edits the program in place. `still_fails` must refuse programs that do not compile, since a
    step may move a variable out of its scope."""
    deadline = time.monotonic() + seconds
    progress = True
    while progress:
        progress = False
        # Last parts first: a declaration can go only after its uses.
        waiting = [part for part in program.parts if isinstance(part, Node)]
        while waiting and time.monotonic() < deadline:
            node = waiting.pop()
            while shrink(node, program, still_fails, plain_value):
                progress = True
            waiting += (part for part in node.parts if isinstance(part, Node))
