"""Rules that build and take apart data: numbers, strings, lists, references, arrays, patterns.

No rule lets data double in size, since any rule may end up in a loop.
"""
from .context import Context, Scope, Variable
from .mltypes import (BOOL, INT, REAL, STRING, Type, array_of, function, hash_of, is_comparable,
                      list_of, product, ref_of)
from .tree import Node, Parts, joined

STRINGS = ['""', '"a"', '"b"', '"div"', '"hd"', '"12"', '"-7"', '"abcdefgh"', r'"\N\#z"']
REALS = ["(real 0)", "(real 3)", "(real (~2))", "half", "half", "tenth", "huge",
         "(negreal(real 0))", "infinity", "nan"]
LOWER_BOUNDS = ["0", "0", "1", "(~3)", "100", "1073741821", "(~1073741825)", "4294967296"]
COMPARISONS = [" < ", " <= ", " > ", " >= ", " = ", " <> "]
LIST_COST = 40


def construct(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    """A constant, or a constructor around smaller expressions. Functions are built elsewhere."""
    def inner(part: Type) -> Node:
        return context.expression(part, scope, depth)

    match type.name:
        case "int":
            return Node(type, context.literal(context.natural()))
        case "real":
            return Node(type, context.pick(REALS[:context.pick([6, 6, 6, len(REALS)])]))
        case "bool":
            return Node(type, context.pick(["true", "false"]))
        case "string":
            return Node(type, context.pick(STRINGS))
        case "unit":
            return Node(type, "(note ", inner(INT), ")")
        case "#":
            return Node(type, "(", *joined(", ", [inner(part) for part in type.parts]), ")")
        case "list":
            items = [inner(type.parts[0]) for _ in range(context.below(4))]
            return Node(type, "[", *joined("; ", items), "]")
        case "ref":
            return Node(type, "(ref ", inner(type.parts[0]), ")")
        case "array":
            return Node(type, f"(array({context.pick(LOWER_BOUNDS)}, {1 + context.below(6)}, ",
                        inner(type.parts[0]), "))")
    constructors = context.constructors[type.name]
    name, argument = constructors[0] if depth < -2 else context.pick(constructors)
    return Node(type, f"({name} ", inner(argument), ")") if argument else Node(type, name)


def operands(context: Context, scope: Scope, depth: int, template: str, *types: Type) -> Parts:
    """The template, with an expression of the next type for each underscore."""
    first, *pieces = template.split("_")
    parts: Parts = [first]
    for type, piece in zip(types, pieces):
        parts += (context.expression(type, scope, depth), piece)
    return parts


def integers(context: Context, type: Type, scope: Scope, depth: int, template: str) -> Node:
    return Node(type, *operands(context, scope, depth, template, *[INT] * template.count("_")))


def add(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    constant = context.literal(context.natural())
    return integers(context, type, scope, depth, context.pick(
        ["(_ + _)", "(_ - _)", f"(_ + {constant})", f"({constant} - _)", "(~ _)"]))


def divide(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    divisor = "_" if context.chance(0.25) else context.modulus()
    return integers(context, type, scope, depth, f"(_ {context.pick(['div', 'mod'])} {divisor})")


def multiply(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    m, n = context.modulus(), context.modulus()
    return integers(context, type, scope, depth, context.pick([
        f"((_ * _ + _) mod {m})", f"((_ * {n} + _) mod {m})", f"((_ * _ - _) mod {m})",
        f"(_ * _ mod {m})", f"((_ + _ * _) mod {m})", "((_ * _ + _) mod _)",
        f"((_ * _ + _) div {n} mod {m})", f"((_ * _ + _) div _ mod {m})", f"(_ mod {m} * {n})",
        f"(_ mod {m} * (_ mod {n}))", f"(let val p == _ * _ in (note p; p mod {m}) end)"]))


def real_arithmetic(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template = context.pick(["(_ + _)", "(_ - _)", "(_ * _)", "(_ div _)", "(_ * half + _ * _)",
                             "(~ _)", "(sqrt(absreal _))", "(sin _ - _)"])
    return Node(type, *operands(context, scope, depth, template.replace("_", "(_ : real)"),
                                *[REAL] * template.count("_")))


def real_of_int(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    return integers(context, type, scope, depth, "(real _)")


def int_of_real(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    if REAL not in context.favourite_types:
        return None
    template = f"({context.pick(['floor', 'round', 'truncate'])} _ mod 1000003)"
    return Node(type, *operands(context, scope, depth, template, REAL))


def compare_reals(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    if REAL not in context.favourite_types:
        return None
    template = f"((_ : real){context.pick(COMPARISONS)}_)"
    return Node(type, *operands(context, scope, depth, template, REAL, REAL))


def measure(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    item = context.some_type()
    template, argument = context.pick([
        ("(size _)", STRING), ("(intofstring _ ? 5)", STRING), ("(length _)", list_of(item)),
        ("(arraysize _)", array_of(item)), ("(lowerbound _)", array_of(item))])
    return Node(type, *operands(context, scope, depth, template, argument))


def hashed(context: Context, value: Node) -> Node:
    assert value.type is not None
    if value.type == INT:
        return value
    name = context.name("h")
    return Node(INT, f"(let val {name} == ", value, f" in {hash_of(value.type, name)} end)",
                cost=LIST_COST, calls_unknown=value.type not in (BOOL, STRING, REAL))


def observe(context: Context, _type: Type, scope: Scope, depth: int) -> Node:
    return hashed(context, context.expression(context.some_type(), scope, depth))


def compare(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    left = "(_ * _)" if context.chance(0.1) else "_"
    return integers(context, type, scope, depth,
                    f"(({left} : int){context.pick(COMPARISONS)}_)")


def phase(context: Context, type: Type, scope: Scope, _depth: int) -> Node | None:
    """A test whose answer changes after a loop has been compiled."""
    if not scope.counters:
        return None
    counter, turn = context.pick(scope.counters), 1 + context.below(context.pick([5, 12, 40]))
    return Node(type, context.pick([f"({counter} > {turn})", f"({counter} < {turn})",
                                    f"({counter} = {turn})", f"({counter} mod {turn + 1} = 1)"]))


def equal(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    compared = context.some_type()
    if not is_comparable(compared):
        return None
    template = f"((_ : {compared}) {context.pick(['=', '<>'])} _)"
    return Node(type, *operands(context, scope, depth, template, compared, compared))


def logic(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template = context.pick(["(_ & _)", "(_ or _)", "(not _)"])
    return Node(type, *operands(context, scope, depth, template, BOOL, BOOL))


def text(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template, types = context.pick([
        ("(cut(_ ^ _))", [STRING, STRING]), ("(cut(stringofint _))", [INT]),
        ('(extract(_, below(_, 3), 1) ? "x")', [STRING, INT]),
        ("(implode(rev(explode _)))", [STRING]), ("(implodeascii [below(_, 260)])", [INT])])
    return Node(type, *operands(context, scope, depth, template, *types), cost=10)


def cons(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    return Node(type, *operands(context, scope, depth, "(_ :: _)", type.parts[0], type))


def rearrange(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template = context.pick(["(take(4, _) @ _)", "(rev(take(6, _)))", "(tl _)"])
    return Node(type, *operands(context, scope, depth, template, type, type), cost=LIST_COST)


def array_of_list(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template = f"(arrayoflist({context.pick(LOWER_BOUNDS)}, take(6, _)))"
    return Node(type, *operands(context, scope, depth, template, list_of(type.parts[0])),
                cost=LIST_COST)


def higher_order(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    """The library's and the prelude's polymorphic functions, shared by all their callers."""
    if scope.budget < 5 * LIST_COST:
        return None
    item = context.some_type()
    step = function(product(item, type), type)
    forms = [("(fold _ (take(4, _)) _)", [step, list_of(item), type]),
             ("(revfold _ (take(4, _)) _)", [step, list_of(item), type]),
             ("(twice _ _)", [function(type, type), type]),
             ("(apply _ (same _))", [function(item, type), item]),
             ("(curry _ _ _)", [step, item, type]),
             ("(uncurry _ (_, _))", [function(item, function(INT, type)), item, INT]),
             ("((_ o _) _)", [function(item, type), function(INT, item), INT])]
    if type.name == "list":
        forms += 3 * [("(map _ (take(4, _)))", [function(item, type.parts[0]), list_of(item)])]
    template, types = context.pick(forms)
    return Node(type, *operands(context, scope, depth, template, *types), cost=5 * LIST_COST,
                calls_unknown=True)


def index(context: Context, array: str, scope: Scope, depth: int) -> Parts:
    """Mostly within the bounds."""
    template = context.pick(4 * [f"(lowerbound {array} + below(_, arraysize {array}))"]
                            + [f"(lowerbound {array} + _ mod 7)", "_"])
    return operands(context, scope, depth, template, INT)


def read(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    found = context.variable(scope, lambda held: type in held.parts and held.name != "->")
    if found is None:
        return None
    name, holder = found
    match holder.name:
        case "ref":
            return Node(type, f"(!{name})")
        case "array":
            return Node(type, f"({name} sub ", *index(context, name, scope, depth), ")")
        case "list":
            return Node(type, f"(hd {name})")
    fields = ["$"] * len(holder.parts)
    fields[holder.parts.index(type)] = "x"
    return Node(type, f"(case {name} of ({', '.join(fields)}). x)")


def write(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    found = context.variable(scope, lambda held: held.name in ("ref", "array"))
    if found is None:
        return None
    name, holder = found
    value = context.expression(holder.parts[0], scope, depth)
    if holder.name == "ref":
        return Node(type, f"({name} := ", value, ")")
    return Node(type, f"({name} update (", *index(context, name, scope, depth), ", ", value, "))")


def mutable_type(context: Context) -> Type:
    return context.pick([ref_of, ref_of, array_of])(context.some_type())


def pattern(context: Context, type: Type, depth: int, bound: list[Variable],
            refutable: bool = True) -> str:
    """Adds the variables that it binds to `bound`."""
    def inner(part: Type) -> str:
        return pattern(context, part, depth - 1, bound, refutable)

    if depth > 0 and context.chance(0.8):
        if type.name == "#":
            return "(" + ", ".join(map(inner, type.parts)) + ")"
        if type.name == "ref":
            return f"(ref {inner(type.parts[0])})"
        if refutable and type.name == "list":
            if context.chance(0.6):
                return f"({inner(type.parts[0])} :: {inner(type)})"
            return "[" + "; ".join(inner(type.parts[0]) for _ in range(context.below(3))) + "]"
        if refutable and type.name in context.constructors:
            name, argument = context.pick(context.constructors[type.name])
            return f"({name} {inner(argument)})" if argument else name
        if refutable and type in (INT, BOOL, STRING) and context.chance(0.7):
            constants = {INT: [str(context.natural()), str(context.below(5))],
                         BOOL: ["true", "false"], STRING: STRINGS}
            return context.pick(constants[type])
    if context.chance(0.15):
        return "$"
    bound.append((context.name("v"), type))
    return bound[-1][0]
