"""Rules for control: declarations, calls, matches, exceptions and loops."""
from ..context import Context, Known, Scope, Variable
from ..mltypes import INT, Type, array_of, product, ref_of
from ..tree import Node, Parts, joined
from . import data
from .context import form, forms
from .mltypes import BYTES, EXN, plain_value, written

LEAST_LOOP_BODY = 15

conditional = forms("if $B then $T else $T")
sequence = forms("$N; $T", "$T before $N")
fail = forms("if $B then raise $X else $T")


def call(context: Context, known: Known, scope: Scope, depth: int, countdown: str = "") -> Node:
    """A recursive call passes its own `countdown`."""
    parts: Parts = [f"({known.name}"]
    if known.depth_limit:
        parts.append(f" ({countdown or known.depth_limit})")
    for group in known.groups:
        parts += (" ", data.construct(context, product(*group), scope, depth) if len(group) > 1
                  else context.expression(group[0], scope, depth))
    return Node(known.result, *parts, ")", cost=known.cost)


def call_known(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    fitting = [known for known in scope.functions
               if known.cost <= scope.budget and type in (known.result, INT)]
    if not fitting:
        return None
    result = call(context, context.pick(fitting), scope, depth)
    return result if result.type == type else data.hashed(context, result)


def recursive_body(context: Context, known: Known, counter: str, scope: Scope, depth: int) -> Parts:
    again = call(context, known, scope, 1, f"{counter} - 1")
    if context.chance(0.4):
        name = context.name("r")
        rest = context.expression(known.result, scope.plus([(name, known.result)] * 3), depth)
        again = Node(known.result, f"(let val {name} = ", again, " in ", rest, " end)")
    if context.chance(0.3):
        again = handled(context, again, scope, 0)
    return [f"if {counter} <= 0 then ", context.expression(known.result, scope, 1),
            "\n  else ", again]


def named_function(context: Context, scope: Scope, depth: int) -> tuple[Node, Scope]:
    """Only its last clause is sure to match. It may recurse, with a counter as first argument."""
    limit = context.pick([0, 0, 4, 20]) * (scope.budget > 30 * LEAST_LOOP_BODY)
    groups = [[context.some_type() for _ in range(context.pick([1, 1, 2, 3, 6]))]
              for _ in range(context.pick([1, 1, 2, 3]))]
    known = Known(context.name("f"), groups, context.some_type(), depth_limit=limit)
    counter = context.name("n") if limit else ""
    scope_inside = (scope.repeated(4 * limit, counter) if limit
                    else scope._replace(budget=scope.budget // 8))
    parts: Parts = ["fun "]
    for is_last in [False] * context.pick([0, 0, 1, 3]) + [True]:
        bound: list[Variable] = []
        head = f"{known.name} {counter}" + "".join(
            f" ({data.pattern(context, product(*group), 3, bound, not is_last)}"
            f" : {written(product(*group))})" for group in groups) + " =\n  "
        inside = scope_inside.plus(bound)
        if not is_last:
            parts.append(Node(None, head, context.expression(known.result, inside, 1), "\n| "))
        elif limit:
            parts += (head, *recursive_body(context, known, counter, inside, depth))
        else:
            parts += (head, context.expression(known.result, inside, depth))
    known = known._replace(cost=Node(None, *parts).cost * (limit + 1))
    return Node(None, *parts, "\n", times=0), scope._replace(functions=(*scope.functions, known))


def declare_exception(context: Context) -> Node:
    """The caller takes it out of the context where its scope ends."""
    exceptions, name = context.constructors["exn"], context.name("e")
    original, argument = exceptions[-1 - context.below(3)]
    if context.chance(0.25):
        exceptions.append((name, argument))
        return Node(None, f"exception {name} = {original}\n")
    argument = context.some_type() if context.chance(0.7) else None
    exceptions.append((name, argument))
    return Node(None, f"exception {name}{f' of {written(argument)}' if argument else ''}\n")


def declaration(context: Context, scope: Scope, depth: int) -> tuple[Node, Scope]:
    """One that cannot fail, as the top level needs."""
    kind = context.below(8)
    if kind < 2:
        return named_function(context, scope, depth)
    if kind == 2:
        return declare_exception(context), scope
    type = context.some_type()
    if kind < 5:
        type = context.pick([ref_of(type), array_of(type), BYTES])
    bound: list[Variable] = []
    left = data.pattern(context, type, context.below(2), bound, refutable=False)
    return (Node(None, f"val {left} = ", context.expression(type, scope, min(depth, 2)),
                 f" handle _ => {plain_value(type)}\n"), scope.plus(bound))


def let(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    outer, exception_count = scope, len(context.constructors["exn"])
    declarations = []
    for _ in range(1 + context.below(3)):
        declared, scope = declaration(context, scope, depth)
        declarations.append(declared)
    body = context.expression(type, scope, depth + context.below(2))
    for known in scope.functions[len(outer.functions):]:  # or most of them would never run
        if known.cost <= scope.budget:
            result = data.hashed(context, call(context, known, scope, 0))
            body = Node(type, "(note ", result, "; ", body, ")")
    del context.constructors["exn"][exception_count:]
    return Node(type, "(let ", *declarations, "  in ", body, " end)")


def rules(context: Context, tested: Type, type: Type, scope: Scope, depth: int,
          is_total: bool) -> Parts:
    nodes = []
    for is_last in [False] * (1 + context.below(4)) + [True] * is_total:
        bound: list[Variable] = []
        left = data.pattern(context, tested, 4, bound, refutable=not is_last)
        right = context.expression(type, scope.plus(bound), depth - context.below(2))
        nodes.append(Node(None, f"{left} => ", right))
    return joined("\n  | ", nodes)


def match(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    tested = product(*(context.some_type() for _ in range(context.pick([1, 1, 2, 3]))))
    subject = (form(context, INT, scope, 1, "$I mod 6") if tested == INT
               else context.expression(tested, scope, min(depth, 1)))
    return Node(type, "(case ", subject, " of\n    ",
                *rules(context, tested, type, scope, depth, context.chance(0.9)), ")")


def handled(context: Context, body: Node, scope: Scope, depth: int) -> Node:
    assert body.type is not None
    return Node(body.type, "(", body, " handle ",
                *rules(context, EXN, body.type, scope, depth, context.chance(0.6)), ")")


def handle(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    body = fail(context, type, scope, depth) if context.chance(0.6) else None
    return handled(context, body or context.expression(type, scope, depth + 1), scope, depth - 1)


def loop(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    """A value carried round a while loop, or round a loop that many callers share."""
    turns = min(context.pick([3, 6, 12, 40]), scope.budget // LEAST_LOOP_BODY)
    if turns < 3:
        return None
    counter, carried, cell = context.name("i"), context.name("v"), context.name("c")
    inside = scope.repeated(turns, counter).plus([(carried, type)] * 2)
    start = context.expression(type, scope, 0)
    step = context.expression(type, inside, max(depth, 1))
    if context.chance(0.5):
        step = handled(context, step, inside, 0)
    if context.chance(0.3):
        return Node(type, f"(repeat (0, {turns}) (fn ({counter}, {carried} : {written(type)}) => ",
                    step, ") ", start, ")", times=turns)
    return Node(type, f"(let val {cell} = ref ", start, f" and {cell}_turn = ref 0\n"
                f"  in while !{cell}_turn < {turns} do\n"
                f"  (let val {counter} = !{cell}_turn and {carried} = !{cell} in {cell} := ",
                step, f" end;\n  {cell}_turn := !{cell}_turn + 1); !{cell} end)", times=turns)
