"""Rules for control: scopes, conditionals, matches, traps and loops."""
from . import data, functions
from .context import Context, Scope, Variable
from .mltypes import BOOL, INT, STRING, UNIT, Type, plain_value, product
from .tree import Node, Parts

REASONS = ['"a"', '"b"', '"div"', '"sub"', '"update"', '"hd"', '"match"']
LEAST_LOOP_BODY = 15


def binding(context: Context, value: Node, scope: Scope, plain: bool) -> tuple[Node, Scope]:
    """A `plain` binding cannot fail, as the top level needs."""
    assert value.type is not None
    bound: list[Variable] = []
    left = data.pattern(context, value.type, context.below(2), bound, refutable=False)
    fallback = f" ? {plain_value(value.type)}" if plain else ""
    return Node(None, f"val {left} == ", value, fallback), scope.plus(bound)


def declaration(context: Context, scope: Scope, depth: int,
                top_level: bool = False) -> tuple[Node, Scope]:
    form = context.below(7 if top_level else 12)
    if form in (0, 1):
        return functions.named_function(context, scope, depth)
    if form == 2 and scope.budget > 30 * LEAST_LOOP_BODY:
        return functions.recursive_functions(context, scope, depth)
    value = None
    if form == 3 and scope.functions:
        value = functions.partial_application(context, context.pick(scope.functions), scope, 1)
    elif form in (4, 5):
        value = data.construct(context, data.mutable_type(context), scope, 1)
    value = value or context.expression(context.some_type(), scope, min(depth, 2))
    return binding(context, value, scope, top_level)


def followed(declared: Node, separator: str) -> Node:
    """The declaration with its separator, so that the two are left out together."""
    declared.parts.append(separator)
    return declared


def block(type: Type, declarations: list[Node], body: Node) -> Node:
    *earlier, last = declarations
    return Node(type, "(let ", *(followed(declared, ";\n  ") for declared in earlier), last,
                "\n  in ", body, " end)")


def let(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    declarations = []
    outer_functions = len(scope.functions)
    for _ in range(1 + context.below(2)):
        declared, scope = declaration(context, scope, depth)
        declarations.append(declared)
    body = context.expression(type, scope, depth + context.below(2))
    for known in scope.functions[outer_functions:]:  # or most of them would never run
        if known.cost <= scope.budget:
            result = data.hashed(context, functions.call(context, known, scope, 0))
            body = Node(type, "(note ", result, "; ", body, ")")
    return block(type, declarations, body)


def many_live(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    """More variables than there are registers, all alive across some other computation."""
    names = [context.name("v") for _ in range(6 + context.below(12))]
    declarations = []
    for name in names:
        value = context.expression(INT, scope, min(depth, context.below(2)))
        declarations.append(Node(None, f"val {name} == ", value))
        scope = scope.plus([(name, INT)])
    declarations.append(Node(None, "val result == ", context.expression(type, scope, depth)))
    total = "".join(name + context.pick([" + ", " - "]) for name in names)
    return block(type, declarations, Node(type, f"(note({total}1); result)"))


def conditional(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    return Node(type, *data.operands(context, scope, max(depth, 1), "(if _", BOOL),
                *data.operands(context, scope, depth, " then _\n  else _)", type, type))


def sequence(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    return Node(type, "(", context.expression(UNIT, scope, max(depth, 1)), ";\n  ",
                context.expression(type, scope, depth), ")")


def match(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    tested = product(*(context.some_type() for _ in range(context.pick([1, 1, 2, 3]))))
    subject: Parts = [context.expression(tested, scope, min(depth, 1))]
    if tested == INT:
        subject = ["below(", *subject, ", 6)"]
    rules = []
    for _ in range(2 + context.below(4)):
        bound: list[Variable] = []
        left = data.pattern(context, tested, 4, bound)
        right = context.expression(type, scope.plus(bound), depth - context.below(2))
        rules.append(Node(None, f"{left}. ", right, " |\n  "))
    last: Parts = ["$. ", context.expression(type, scope, 0)]
    if context.chance(0.1):
        last = rules.pop().parts[:-1]
    return Node(type, "(case ", *subject, " of\n  ", *rules, *last, ")")


def fail(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    reason = "_" if context.chance(0.2) else context.pick(REASONS)
    return Node(type, "(if ", context.expression(BOOL, scope, 1), " then ",
                *data.operands(context, scope, 0, f"(escape {reason})", STRING), " else ",
                context.expression(type, scope, depth), ")")


def trapped(context: Context, body: Node, scope: Scope, depth: int) -> Node:
    assert body.type is not None
    operator = " ? "
    if context.chance(0.3):
        name = context.name("e")
        operator, scope = f" ?\\ {name}. ", scope.plus([(name, STRING)])
    elif context.chance(0.3):
        operator = f" ?? [{context.pick(REASONS)}; {context.pick(REASONS)}] "
    return Node(body.type, "(", body, operator, "(",
                context.expression(body.type, scope, depth), "))")


def trap(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    body = fail(context, type, scope, depth) if context.chance(0.5) else None
    return trapped(context, body or context.expression(type, scope, depth + 1), scope, depth - 1)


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
        step = trapped(context, step, inside, 0)
    if context.chance(0.3):
        return Node(type, f"(repeat(0, {turns}) (fun ({counter}, {carried}). ", step, ") ", start,
                    ")", times=turns)
    return Node(type, f"(let val {cell} == ref ", start, f" and {cell}_turn == ref 0\n"
                f"  in (while !{cell}_turn < {turns} do\n"
                f"  (let val {counter} == !{cell}_turn and {carried} == !{cell} in {cell} := ",
                step, f" end;\n  {cell}_turn := !{cell}_turn + 1); !{cell}) end)", times=turns)
