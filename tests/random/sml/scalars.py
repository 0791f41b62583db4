"""Rules for integers and words of each width, reals, characters, strings and comparisons."""
from ..context import Context, Scope
from ..mltypes import INT, STRING, Type
from ..tree import Node
from .context import form, forms, of_sml
from .mltypes import CHAR, LARGE, NUMBERS, admits_equality

ARITHMETIC = ("$T + $T", "$T - $T", "$T * $T", "$T + ?T", "?T - $T", "$T * ?T", "$T div $T",
              "$T mod $T", "$T div ?T", "$T mod ?T", "($T * $T + $T) mod ?T", "%T.min ($T, $T)",
              "%T.max ($T, ?T)", "%T.~ $T", "%T.fromInt $I")
SIGNED = ("abs $T", "%T.quot ($T, $T)", "%T.rem ($T, $T)", "%T.quot ($T, ?T)", "%T.rem ($T, ?T)")
BITWISE = ("%T.andb ($T, $T)", "%T.andb ($T, ?T)", "%T.orb ($T, $T)", "%T.xorb ($T, $T)",
           "%T.notb $T")
SHIFT_DISTANCES = (0, 1, 3, 7, 8, 15, 16, 24, 29, 30, 31, 32, 33, 62, 63, 64)
COMPARISONS = ("<", "<=", ">", ">=", "=", "<>")


def guarded(context: Context, node: Node, scope: Scope) -> Node:
    """Most failures are handled close by, or little of a program would run."""
    assert node.type is not None
    if context.chance(0.25):
        return node
    other = context.expression(node.type, scope, 0)
    handler = context.pick(["_", "_", "Overflow", "Div"])
    return Node(node.type, "(", node, f" handle {handler} => ", other, ")")


def arithmetic(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template = context.pick(ARITHMETIC + (BITWISE if NUMBERS[type].is_word else SIGNED))
    if type == LARGE:
        template = f"({context.pick([template, *BITWISE])}) mod {10 ** context.pick([9, 19, 30])}"
    return guarded(context, form(context, type, scope, depth, template), scope)


def shift(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    distance = context.pick([f"0w{context.pick(SHIFT_DISTANCES)}"] * 3 + ["$W mod 0w70", "$W"])
    operator = context.pick(["<<", ">>", "~>>"])
    return form(context, type, scope, depth, f"%T.{operator} ($T, {distance})")


def convert(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    source = context.pick(of_sml(context).number_types)
    from_word, to_word = NUMBERS[source].is_word, NUMBERS[type].is_word
    sign = context.pick(["", "X"]) * from_word
    templates = [f"%T.fromInt (%U.toInt{sign} $U)",
                 f"%T.fromLarge{'Int' * to_word} (%U.toLarge{'Int' * from_word}{sign} $U)"]
    if from_word and to_word:
        templates.append(f"%T.fromLarge (%U.toLarge{sign} $U)")
    return guarded(context, form(context, type, scope, depth, context.pick(templates), source),
                   scope)


def compare(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    compared = context.pick([*of_sml(context).number_types, INT, INT, CHAR, STRING])
    right = "?U" if compared in NUMBERS and context.chance(0.4) else "$U"
    return form(context, type, scope, depth, f"$U {context.pick(COMPARISONS)} {right}", compared)


def equal(context: Context, type: Type, scope: Scope, depth: int) -> Node | None:
    compared = context.some_type()
    template = context.pick(["$U = $U", "$U <> $U", "equal ($U, $U)"])
    return form(context, type, scope, depth, template, compared) if admits_equality(
        compared) else None


def show(context: Context, type: Type, scope: Scope, depth: int) -> Node:
    template = context.pick(["%U.toString $U", "%U.fmt StringCvt.OCT $U"])
    return form(context, type, scope, depth, template, context.pick(of_sml(context).number_types))


measure = forms("ord $C", "size $S", "length $lU", "Array.length $aU", "Vector.length $vU",
                "Word8Array.length $Y", "Word8.toInt (Word8Array.sub ($Y, $I mod 3))")
logic = forms("$B andalso $B", "$B orelse $B", "not $B", "Char.isAlpha $C", "$R < $R")
real_arithmetic = forms("$R + $R", "$R - $R", "$R * $R", "$R / $R", "abs $R", "real ($I mod 4096)")
character = forms("chr ($I mod 260)", "String.sub ($S, $I mod 3)", "Char.succ $C",
                  "Char.toUpper $C", "Byte.byteToChar $Z")
text = forms("cut ($S ^ $S)", "str $C", "implode (rev (explode $S))", "String.map $fCC $S",
             "String.substring ($S, $I mod 3, 1)", "cut (String.toString $S)",
             "Byte.bytesToString (Word8Array.vector $Y)")
