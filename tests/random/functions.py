"""Rules for functions: closures, named and recursive functions, and every way of calling them."""
from . import data
from .context import Context, Known, Scope, Variable
from .mltypes import BOOL, INT, Type, function, plain_value, product
from .tree import Node, Parts, joined

UNKNOWN_CALL_COST = 60  # also the budget of any function that is used as a value


def closure(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    argument, result = type.parts
    bound: list[Variable] = []
    parameter = data.pattern(context, argument, 2, bound, refutable=False)
    inside = scope._replace(budget=UNKNOWN_CALL_COST).plus(bound)
    body = context.expression(result, inside, depth + 1 if depth in (-1, 0) else depth)
    if body.calls_unknown:
        return Node(type, f"(fun {parameter}. if spend() then ", body,
                    f" else {plain_value(result)})", times=0)
    return Node(type, f"(fun {parameter}. ", body, ")", times=0)


def construct(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    if type.name != "->":
        return data.construct(context, type, scope, depth)
    # Going one level deeper for a body is what could make generation endless; so only sometimes.
    return closure(context, type, scope, depth if context.chance(0.6) else min(depth, -2))


def call_unknown(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    if scope.budget < UNKNOWN_CALL_COST:
        return None
    found = context.variable(scope, lambda held: held.name == "->" and (
        held.parts[1] == type or held.parts[1].name == "->" and held.parts[1].parts[1] == type))
    if found and context.chance(0.7):
        callee = Node(found[1], found[0])
    else:
        callee = context.expression(function(context.some_type(), type), scope, depth)
    parts: Parts = ["(", callee]
    remaining = callee.type
    while remaining is not None and remaining != type:
        parts += (" ", context.expression(remaining.parts[0], scope, depth))
        remaining = remaining.parts[1]
    return Node(type, *parts, ")", cost=UNKNOWN_CALL_COST, calls_unknown=True)


def arguments(context: Context, known: Known, given: int, scope: Scope, depth: int,
              countdown: str = "") -> Parts:
    """The first `given` groups of arguments. A recursive call passes its own `countdown`."""
    parts: Parts = [known.name]
    for number, group in enumerate(known.groups[:given]):
        shallow = depth if len(group) < 4 else min(depth, context.below(2))
        if number == 0 and known.depth_limit:
            first: Parts = [countdown or str(known.depth_limit - 1)]
            if not countdown and context.chance(0.4):
                first = ["below(", context.expression(INT, scope, 0), f", {known.depth_limit})"]
            for type in group[1:]:
                first += (", ", context.expression(type, scope, shallow))
            parts += (" (", *first, ")")
        elif context.chance(0.15):
            parts += (" ", context.expression(product(*group), scope, min(depth, 1)))
        else:
            parts += (" (", *joined(", ", [context.expression(type, scope, shallow)
                                           for type in group]), ")")
    return parts


def call(context: Context, known: Known, scope: Scope, depth: int) -> Node:
    return Node(known.result, "(", *arguments(context, known, len(known.groups), scope, depth), ")",
                cost=known.cost, calls_unknown=known.calls_unknown)


def call_known(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    fitting = [known for known in scope.functions
               if known.cost <= scope.budget and type in (known.result, INT)]
    if not fitting:
        return None
    result = call(context, context.pick(fitting), scope, depth)
    return result if result.type == type else data.hashed(context, result)


def partial_application(context: Context, known: Known, scope: Scope, depth: int) -> Node | None:
    """A named function as a value, with some or none of its arguments."""
    given = context.below(len(known.groups))
    if known.calls_unknown or known.cost > 3 * UNKNOWN_CALL_COST or known.depth_limit and not given:
        return None
    return Node(known.type_after(given), "(", *arguments(context, known, given, scope, depth), ")")


def signature(context: Context, recursive: bool) -> list[list[Type]]:
    types = [INT] * recursive + [context.some_type()
                                 for _ in range(context.pick([1, 1, 2, 2, 3, 4, 7, 12]))]
    split_rate = context.pick([0, 0, 0.4, 1])
    groups = [[types[0]]]
    for type in types[1:]:
        if context.chance(split_rate):
            groups.append([])
        groups[-1].append(type)
    return groups


def heading(context: Context, known: Known, counter: str = "") -> tuple[str, list[Variable]]:
    bound: list[Variable] = []
    groups = [[counter if counter and i == j == 0
               else data.pattern(context, type, context.below(2), bound, refutable=False)
               for j, type in enumerate(group)] for i, group in enumerate(known.groups)]
    return known.name + "".join(f" ({', '.join(group)})" for group in groups), bound


def clauses(context: Context, known: Known, scope: Scope, depth: int) -> Parts:
    parts: Parts = []
    for _ in range(1 + context.below(4)):
        bound: list[Variable] = []
        tested = data.pattern(context, product(*known.groups[0]), 4, bound)
        parts.append(Node(None, f"{known.name} ({tested}) == ",
                          context.expression(known.result, scope.plus(bound), depth - 1), " |\n  "))
    return parts


def named_function(context: Context, scope: Scope, depth: int) -> tuple[Node, Scope]:
    known = Known(context.name("f"), signature(context, False), context.some_type())
    inside = scope._replace(budget=scope.budget // context.pick([4, 40]))
    by_cases = len(known.groups) == 1 and context.chance(0.4)
    text, bound = heading(context, known)
    definition = Node(None, "val ", *(clauses(context, known, inside, depth) if by_cases else ()),
                      f"{text} ==\n  ", context.expression(known.result, inside.plus(bound), depth))
    known = known._replace(cost=definition.cost, calls_unknown=definition.calls_unknown)
    return (Node(None, *definition.parts, times=0),
            scope._replace(functions=(*scope.functions, known)))


def recursive_step(context: Context, group: list[Known], counter: str, scope: Scope, depth: int,
                   branching: bool) -> Node:
    """An expression that calls the group once on any path, or twice if it is `branching`."""
    type = group[0].result

    def again(inside: Scope) -> Node:
        callee = context.pick(group)
        return Node(type, "(", *arguments(context, callee, len(callee.groups), inside, 1,
                                          f"{counter} - 1"), ")")

    def step(inside: Scope) -> Node:
        return recursive_step(context, group, counter, inside, depth - 1, branching)

    form = context.below(7) if depth > 0 else 0
    if form in (1, 2):
        return Node(type, "(if ", context.expression(BOOL, scope, 1), " then ", step(scope),
                    "\n  else ", step(scope), ")")
    if form == 3:
        name, value = context.name("v"), context.expression(context.some_type(), scope, depth)
        assert value.type is not None
        return Node(type, f"(let val {name} == ", value, " in ",
                    step(scope.plus([(name, value.type)])), " end)")
    if form == 4:
        return Node(type, "(", step(scope), " ? ", context.expression(type, scope, 1), ")")
    if form < 5 and not branching:
        return again(scope)
    name = context.name("r")
    after = scope.plus([(name, type)] * 3)
    rest = again(after) if branching else context.expression(type, after, max(depth, 1))
    return Node(type, f"(let val {name} == ", again(scope), " in ", rest, " end)")


def recursive_functions(context: Context, scope: Scope, depth: int) -> tuple[Node, Scope]:
    branching = context.chance(0.2)
    limit = context.pick([3, 5] if branching else [4, 8, 20, 60])
    calls = 2 ** limit if branching else limit
    result = context.some_type()
    group = [Known(context.name("f"), signature(context, True), result, depth_limit=limit)
             for _ in range(context.pick([1, 1, 1, 2, 3]))]
    definitions = []
    for known in group:
        counter = context.name("n")
        text, bound = heading(context, known, counter)
        inside = scope.repeated(4 * calls, counter).plus(bound)
        definitions.append(Node(
            None, f"{text} ==\n  if {counter} <= 0 then ", context.expression(result, inside, 1),
            "\n  else ", recursive_step(context, group, counter, inside, depth, branching)))
    cost = calls * max(definition.cost for definition in definitions)
    calls_unknown = any(definition.calls_unknown for definition in definitions)
    group = [known._replace(cost=cost, calls_unknown=calls_unknown) for known in group]
    parts = [part for definition in definitions for part in ("\nand ", *definition.parts)]
    return (Node(None, "val rec ", *parts[1:], times=0),
            scope._replace(functions=(*scope.functions, *group)))
