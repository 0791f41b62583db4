"""Rules that build and take apart data. None lets it double in size, as any may be in a loop."""
import re

from ..context import Context, Scope, Variable
from ..mltypes import BOOL, INT, STRING, Type
from ..tree import Node, Parts, joined
from .context import constant, form, forms, of_sml
from .mltypes import (BYTES, CHAR, EXN, NUMBERS, compound, hash_of, labels, plain_value, written)

CONSTANTS = {
    "bool": ["true", "false"], "real": ["0.0", "3.0", "(~2.5)", "0.1", "1E300"],
    "char": ['#"a"', '#"Z"', '#"0"', r'#"\n"', r'#"\000"', r'#"\128"', r'#"\255"'],
    "string": ['""', '"a"', '"b"', '"ab"', '"abcdefgh"', r'"\200\^@z"']}
CONSTRUCTIONS = {
    "unit": ["note $I"], "ref": ["ref $E"], "option": ["SOME $E", "SOME $E", "NONE :T"],
    "list": ["[] :T", "[$E]", "[$E, $E, $E]"],
    "array": ["Array.array (3, $E)", "Array.array (1, $E)", "Array.fromList [$E, $E]"],
    "vector": ["Vector.fromList [$E]", "Vector.fromList [$E, $E, $E]"],
    BYTES.name: ["Word8Array.array (5, $Z)", "Word8Array.fromList [$Z, 0wx80, 0wxFF]"]}
CLOSURE_BUDGET = 60
HASH_COST = 40


def closure(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    argument, result = type.parts
    bound: list[Variable] = []
    parameter = pattern(context, argument, 2, bound, refutable=False)
    inside = scope._replace(budget=CLOSURE_BUDGET).plus(bound)
    body = context.expression(result, inside, 1 if depth == 0 and context.chance(0.5) else depth)
    return Node(type, f"(fn ({parameter} : {written(argument)}) => if spend () then ", body,
                f" else {plain_value(result)})", times=0)


def construct(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    """A constant, or a constructor around smaller expressions."""
    def inner(part: Type) -> Node:
        return context.expression(part, scope, depth)

    if type in NUMBERS:
        return Node(type, f"({constant(context, type)} : {type})")
    if type.name in CONSTANTS:
        return Node(type, context.pick(CONSTANTS[type.name]))
    if type.name in CONSTRUCTIONS:
        return form(context, type, scope, depth, context.pick(CONSTRUCTIONS[type.name]))
    match type.name:
        case "->":
            return closure(context, type, scope, depth)
        case "#":
            return Node(type, "(", *joined(", ", [inner(part) for part in type.parts]), ")")
        case "record":  # its fields are evaluated in the order in which they are written
            fields: Parts = []
            for i in of_sml(context).shuffled(len(type.parts)):
                fields += (", ", f"{labels(type)[i]} = ", inner(type.parts[i]))
            return Node(type, "{", *fields[1:], "}")
    if type.name not in context.constructors:
        return Node(type, f"(make_{type.name} ", inner(INT), ")", cost=CLOSURE_BUDGET)
    constructors = context.constructors[type.name]
    name, argument = constructors[0] if depth < -2 else context.pick(constructors)
    return Node(type, f"({name} ", inner(argument), ")") if argument else Node(type, name)


def hashed(context: Context, value: Node) -> Node:
    assert value.type is not None
    if value.type == INT:
        return value
    name = context.name("h")
    return Node(INT, f"(let val {name} = ", value, f" in {hash_of(value.type, name)} end)",
                cost=HASH_COST)


def observe(context: Context, _type: Type, scope: Scope, depth: int) -> Node:
    return hashed(context, context.expression(context.some_type(), scope, depth))


def index(context: Context, length: str) -> str:
    """Mostly within the bounds."""
    return context.pick([f"$I mod {length}"] * 4 + ["$I mod 4", "$I"])


def read(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    found = context.variable(scope, lambda held: type in held.parts and held.name != "->")
    if found is None:
        return None
    name, holder = found
    position, structure = holder.parts.index(type), holder.name.title()
    if holder.name in ("#", "record"):
        label = position + 1 if holder.name == "#" else labels(holder)[position]
        return Node(type, f"(#{label} ({name} : {written(holder)}))")
    templates = {"ref": f"!{name}", "list": f"hd {name}", "option": f"getOpt ({name}, $T)"}
    element = f"{structure}.sub ({name}, {index(context, f'{structure}.length {name}')})"
    return form(context, type, scope, depth, templates.get(holder.name, element))


def write(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    found = context.variable(scope, lambda held: held.name in ("ref", "array", BYTES.name))
    if found is None:
        return None
    name, holder = found
    if holder.name == "ref":
        return form(context, type, scope, depth, f"{name} := $U", holder.parts[0])
    structure, item = ("Word8Array", "$Z") if holder == BYTES else ("Array", "$U")
    at = index(context, f"{structure}.length {name}")
    template = context.pick([f"{structure}.update ({name}, {at}, {item})"] * 4 + [
        f"{structure}.modify $f{item[1] * 2} {name}",
        f"{structure}.copy {{src = {structure}.array (2, {item}), dst = {name}, di = {at}}}"])
    return form(context, type, scope, depth, template, holder.parts[0] if holder.parts else None)


def read_byte(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    found = context.variable(scope, BYTES.__eq__)
    if found is None:
        return None
    at = index(context, f"Word8Array.length {found[0]}")
    return form(context, type, scope, depth,
                f"%T.fromInt (Word8.toIntX (Word8Array.sub ({found[0]}, {at})))")


lists = forms("$E :: take (5, $T)", "take (3, $T) @ take (3, $T)", "tl $T", "rev $T",
              "map $fUE $lU", "List.filter $fEB $T", "Vector.foldr op :: [] $vE")
arrays = forms("Array.tabulate (1 + $I mod 4, $fIE)", "Array.array ($I mod 5 - 1, $E)")
vectors = forms("Array.vector $aE", "Vector.map $fUE $vU", "Vector.update ($T, $I mod 3, $E)",
                "Vector.tabulate (2, $fIE)")
byte_arrays = forms("Word8Array.tabulate ($I mod 9, $fIZ)")
higher_order = forms("foldl $gUT $T $lU", "Array.foldr $gUT $T $aU", "Vector.foldl $gUT $T $vU",
                     "twice $fTT $T", "$fUT $U", "($fUT o $fIU) $I")


def choice(context: Context, type: Type, depth: int, bound: list[Variable]) -> str:
    """An or-pattern, which binds those variables of the first that the second has a place for."""
    firsts: list[Variable] = []
    seconds: list[Variable] = []
    text = (f"({pattern(context, type, depth, firsts, layered=False)} | "
            f"{pattern(context, type, depth, seconds, layered=False)})")
    names = {name: "_" for name, _ in firsts + seconds}
    for name, held in firsts:
        if partner := next((other for other in seconds if other[1] == held), None):
            seconds.remove(partner)
            names[name] = names[partner[0]] = name
            bound.append((name, held))
    return re.sub(r"\bv\d+\b", lambda name: names[name[0]], text)


def pattern(context: Context, type: Type, depth: int, bound: list[Variable],
            refutable: bool = True, layered: bool = True) -> str:
    """Adds the variables that it binds to `bound`."""
    def inner(part: Type) -> str:
        return pattern(context, part, depth - 1, bound, refutable, layered)

    def variable() -> str:
        bound.append((context.name("v"), type))
        return bound[-1][0]

    is_extended = refutable and not of_sml(context).is_portable
    if depth > 0 and is_extended and context.chance(0.2):
        return choice(context, type, depth - 1, bound)
    if depth > 0 and layered and context.chance(0.08):
        return f"({variable()} as {inner(type)})"
    if depth > 0 and context.chance(0.8):
        if type.name == "record" and context.chance(0.5):
            i = context.below(len(type.parts))
            return f"({{{labels(type)[i]} = {inner(type.parts[i])}, ...}} : {written(type)})"
        if type.name in ("#", "record"):
            return compound(type, [inner(part) for part in type.parts])
        if type.name == "ref":
            return f"(ref {inner(type.parts[0])})"
        if refutable and type.name == "option":
            return f"(SOME {inner(type.parts[0])})" if context.chance(0.7) else "NONE"
        if refutable and type.name == "list" and context.chance(0.6):
            return f"({inner(type.parts[0])} :: {inner(type)})"
        if refutable and type.name == "list" or is_extended and type.name == "vector":
            items = ", ".join(inner(type.parts[0]) for _ in range(context.below(4)))
            return f"({'#' * (type.name == 'vector')}[{items}])"
        if refutable and type.name in context.constructors:
            constructors = context.constructors[type.name]
            name, argument = context.pick(constructors[-3:] if type == EXN and context.chance(0.6)
                                          else constructors)
            return f"({name} {inner(argument)})" if argument else name
        if refutable and type in NUMBERS and context.chance(0.7):
            return constant(context, type)
        if refutable and type in (BOOL, STRING, CHAR) and context.chance(0.7):
            return context.pick(CONSTANTS[type.name])
    return "_" if context.chance(0.15) else variable()
