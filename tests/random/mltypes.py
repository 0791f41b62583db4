"""The types of random programs, as ML writes them, with a plain value and a hash of each."""
from typing import NamedTuple


class Type(NamedTuple):
    name: str
    parts: tuple["Type", ...] = ()

    def __str__(self) -> str:
        if self.name in ("#", "->"):
            return "(" + f" {self.name} ".join(map(str, self.parts)) + ")"
        return f"{self.parts[0]} {self.name}" if self.parts else self.name


INT, BOOL, STRING, UNIT = Type("int"), Type("bool"), Type("string"), Type("unit")
REAL = Type("real")
PLAIN_VALUES = {"int": "1", "bool": "true", "string": '""', "unit": "()", "list": "nil",
                "real": "(real 1)"}


def product(*parts: Type) -> Type:
    return parts[0] if len(parts) == 1 else Type("#", parts)


def function(argument: Type, result: Type) -> Type:
    return Type("->", (argument, result))


def list_of(item: Type) -> Type:
    return Type("list", (item,))


def ref_of(item: Type) -> Type:
    return Type("ref", (item,))


def array_of(item: Type) -> Type:
    return Type("array", (item,))


def is_comparable(type: Type) -> bool:
    """Declared types are left out: with shared parts, comparing them can take exponential time."""
    if type.name in ("#", "list", "ref"):
        return all(map(is_comparable, type.parts))
    return type in (INT, REAL, BOOL, STRING, UNIT)


def plain_value(type: Type) -> str:
    """A declared type `t` comes with a value `plain_t`."""
    match type.name:
        case "#":
            return "(" + ", ".join(map(plain_value, type.parts)) + ")"
        case "->":
            return f"(fun $. {plain_value(type.parts[1])})"
        case "ref":
            return f"(ref {plain_value(type.parts[0])})"
        case "array":
            return f"(array(0, 1, {plain_value(type.parts[0])}))"
    return PLAIN_VALUES.get(type.name, f"plain_{type.name}")


def hash_of(type: Type, value: str, depth: str = "3") -> str:
    """An integer that depends on the value. A declared type `t` comes with `hash_t`, which looks
    only to a depth."""
    match type.name:
        case "int":
            return value
        case "bool":
            return f"(if {value} then 1 else 0)"
        case "string":
            return f"(hashstring {value})"
        case "real":
            return f"(hashstring(stringofreal {value}))"
        case "unit":
            return f"({value}; 0)"
        case "#":
            names = [f"x{i}" for i in range(len(type.parts))]
            total = " + ".join(f"{i + 2} * {hash_of(part, names[i], depth)}"
                               for i, part in enumerate(type.parts))
            return f"(case {value} of ({', '.join(names)}). {total})"
        case "->":
            result = hash_of(type.parts[1], f"({value} {plain_value(type.parts[0])})", depth)
            return f"({result} ? 3)"
        case "ref":
            return hash_of(type.parts[0], f"(! {value})", depth)
        case "list":
            return f"(hashlist (fun x. {hash_of(type.parts[0], 'x', depth)}) {value})"
        case "array":
            return hash_of(list_of(type.parts[0]), f"(arraytolist {value})", depth)
    return f"(hash_{type.name}({depth}, {value}))"
