"""The types of random programs, as Standard ML writes them, with a plain value and hash of each."""
from typing import NamedTuple

from ..mltypes import INT, Type

CHAR, EXN, WORD, BYTE = Type("char"), Type("exn"), Type("word"), Type("Word8.word")
BYTES, LARGE = Type("Word8Array.array"), Type("IntInf.int")
LABELS = ("2", "10", "a", "b", "key")  # numbers sort by value, and before names


class Number(NamedTuple):
    structure: str
    bits: int  # for IntInf, of its constants
    is_word: bool
    is_portable: bool  # Poly/ML has it


NUMBERS = {
    INT: Number("Int", 63, False, True), WORD: Number("Word", 63, True, True),
    LARGE: Number("IntInf", 66, False, True),
    **{Type(f"Int{bits}.int"): Number(f"Int{bits}", bits, False, bits == 32)
       for bits in (8, 16, 31, 32, 64)},
    **{Type(f"Word{bits}.word"): Number(f"Word{bits}", bits, True, bits in (8, 32, 64))
       for bits in (8, 16, 31, 32, 64)}}
PLAIN_VALUES = {"bool": "true", "string": '""', "unit": "()", "real": "1.0", "char": '#"a"',
                "exn": "Empty", BYTES.name: "(Word8Array.array (2, 0w1))"}


def record(*parts: Type) -> Type:
    """Its labels are the last of LABELS."""
    return Type("record", parts)


def labels(type: Type) -> tuple[str, ...]:
    return LABELS[-len(type.parts):]


def vector_of(item: Type) -> Type:
    return Type("vector", (item,))


def option_of(item: Type) -> Type:
    return Type("option", (item,))


def compound(type: Type, fields: list[str], mark: str = "=") -> str:
    """A tuple or record of these expressions or patterns."""
    if type.name == "#":
        return f"({', '.join(fields)})"
    return "{" + ", ".join(f"{label} {mark} {field}"
                           for label, field in zip(labels(type), fields)) + "}"


def written(type: Type) -> str:
    parts = [written(part) for part in type.parts]
    if type.name == "record":
        return compound(type, parts, ":")
    if type.name in ("#", "->"):
        return "(" + (" * " if type.name == "#" else " -> ").join(parts) + ")"
    return " ".join([*parts, type.name])


def admits_equality(type: Type) -> bool:
    """Declared types are left out: with shared parts, comparing them can take exponential time."""
    if type.parts:
        return type.name in ("ref", "array") or (type.name != "->"
                                                 and all(map(admits_equality, type.parts)))
    return type in NUMBERS or type.name in ("bool", "string", "unit", "char", BYTES.name)


def plain_value(type: Type) -> str:
    """A declared type `t` comes with a value `plain_t`."""
    parts = [plain_value(part) for part in type.parts]
    match type.name:
        case "#" | "record":
            return compound(type, parts)
        case "->":
            return f"(fn (_ : {written(type.parts[0])}) => {parts[1]})"
        case "list":
            return f"([] : {written(type)})"
        case "ref":
            return f"(ref {parts[0]})"
        case "option":
            return f"(SOME {parts[0]})"
        case "array" | "vector":
            return f"({type.name.title()}.fromList [{parts[0]}])"
    if type in NUMBERS:
        return f"({'0w' * NUMBERS[type].is_word}1 : {type})"
    return PLAIN_VALUES.get(type.name, f"plain_{type.name}")


def hash_of(type: Type, value: str, depth: str = "3") -> str:
    """An integer that depends on the value. A declared type `t` comes with `hash_t`, which looks
    only to a depth."""
    if type in NUMBERS and type != INT:
        number = NUMBERS[type]
        return f"(hashLarge ({number.structure}.toLarge{'Int' * number.is_word} {value}))"
    if type.parts:
        return hash_of_parts(type, value, depth)
    return {"int": value, "bool": f"(if {value} then 1 else 0)", "char": f"(ord {value})",
            "string": f"(hashString {value})", "real": f"(hashReal {value})",
            "unit": f"({value}; 0)", "exn": f"(hashExn {value})",
            BYTES.name: f"(Word8Array.foldl (fn (b, h) => mix (h, Word8.toInt b)) 3 {value})",
            }.get(type.name, f"(hash_{type.name} ({depth}, {value}))")


def hash_of_parts(type: Type, value: str, depth: str) -> str:
    if type.name in ("#", "record"):
        names = [f"x{i}" for i in range(len(type.parts))]
        hashes = ", ".join(hash_of(part, name, depth) for part, name in zip(type.parts, names))
        return f"(case {value} of {compound(type, names)} => hashList (fn h => h) [{hashes}])"
    item = hash_of(type.parts[-1], "x", depth)
    match type.name:
        case "->":
            return f"((case {value} {plain_value(type.parts[0])} of x => {item}) handle _ => 3)"
        case "ref":
            return f"(case ! {value} of x => {item})"
        case "option":
            return f"(case {value} of SOME x => {item} | NONE => 5)"
        case "list":
            return f"(hashList (fn x => {item}) {value})"
    return f"({type.name.title()}.foldl (fn (x, h) => mix (h, {item})) 4 {value})"
