"""Writes the program of a seed for the test of space safety.

It passes large arrays through patterns, closures, partial applications and traps, and often lets go
of them. Every so often it calls `probe`, which makes a major collection.
"""
import random
from dataclasses import dataclass
from typing import Any

MAX_HEAP = 2 * 1024 * 1024
BIG_BYTES = 16000
# With the ballast, an array of nearly the whole heap is refused, but only after a major collection.
PRELUDE = f"""
type 'a option == none | some of 'a;
type ('a, 'b) both == both of 'a # 'b;
val ballast == array (0, {MAX_HEAP // 24}, 0);
val probe n == (array (0, {MAX_HEAP // 4 - 16}, 0); n) ?? ["collect"] n;
val big n == array (0, {BIG_BYTES // 4}, n);
val opaque x == hd (rev [x]);
"""

# A type is a tuple: its name, then its arguments.
Type = tuple[Any, ...]
INT, BIG = ("int",), ("big",)
Scope = tuple[tuple[str, Type], ...]


def curried(arguments: list[Type], result: Type) -> Type:
    return ("->", arguments[0], curried(arguments[1:], result)) if arguments else result


@dataclass
class Writer:
    chance: random.Random
    names: int = 0

    def name(self) -> str:
        self.names += 1
        return f"v{self.names}"

    def type(self, depth: int = 2) -> Type:
        kind = self.chance.choice(["int", "big", "big"] + ["#", "#", "both", "list", "option", "->"]
                                  * (depth > 0))
        count = {"int": 0, "big": 0, "list": 1, "option": 1}.get(kind, 2)
        return (kind, *(self.type(depth - 1) for _ in range(count)))

    def pattern(self, type: Type) -> tuple[str, Scope]:
        """One that cannot fail."""
        if type[0] in ("#", "both") and self.chance.random() < 0.8:
            (left, first), (right, second) = self.pattern(type[1]), self.pattern(type[2])
            return f"({'both ' * (type[0] == 'both')}({left}, {right}))", first + second
        name = self.name()
        return ("$", ()) if self.chance.random() < 0.15 else (name, ((name, type),))

    def clause(self, arguments: list[Type], result: Type, scope: Scope,
               size: int) -> tuple[list[str], str]:
        patterns = [self.pattern(argument) for argument in arguments]
        scope += tuple(variable for _, bound in patterns for variable in bound)
        return [text for text, _ in patterns], self.expression(result, scope, size)

    def construct(self, type: Type, scope: Scope, size: int) -> str:
        if type[0] == "->":
            patterns, body = self.clause([type[1]], type[2], scope, size)
            return f"(fun {patterns[0]}. {body})"
        parts = [self.expression(part, scope, size // 2) for part in type[1:]]
        return {"int": "1", "big": "(big 0)", "#": "({}, {})", "both": "(both ({}, {}))",
                "list": "[{}]", "option": "(some {})"}[type[0]].format(*parts)

    def use(self, text: str, have: Type, want: Type, scope: Scope, size: int) -> str | None:
        """Gets a value of one type out of a value of another."""
        if have == want:
            return text
        if have == BIG:
            return f"(arraysize {text})" if want == INT else None
        if have[0] == "->" and size > 0:
            applied = f"({text} {self.expression(have[1], scope, size // 2)})"
            return self.use(applied, have[2], want, scope, size // 2)
        if have[0] == "list" and size < 2:
            return self.use(f"(hd {text})", have[1], want, scope, size)
        if have == INT or size < 2:
            return None
        if have[0] in ("#", "both"):
            (pattern,), body = self.clause([have], want, scope, size - 1)
            return f"(case {text} of {pattern}. {body})"
        (pattern,), body = self.clause([have[1]], want, scope, size - 1)
        other = self.expression(want, scope, size // 4)
        head = f"{pattern} :: $" if have[0] == "list" else f"some {pattern}"
        return f"(case {text} of {head}. {body} | $. {other})"

    def recursion(self, scope: Scope, size: int) -> tuple[str, Scope]:
        """Two functions that count down, and may or may not call themselves or each other."""
        names, state = [self.name(), self.name()], self.type(1)
        bindings = []
        for name in names:
            (pattern, bound), count = self.pattern(state), self.name()
            last, step, added = (self.expression(type, scope + bound, size // 4)
                                 for type in (INT, state, INT))
            again = f"{self.chance.choice(names)} ({count} - 1) {step}"
            again = self.chance.choice([again, f"{again} + {added}"])
            bindings.append(f"{name} {count} {pattern} == if {count} = 0 then {last} else {again}")
        start = self.name()
        return (f"val rec {' and '.join(bindings)}; val {start} == {names[0]} 2",
                ((start, ("->", state, INT)),))

    def declaration(self, scope: Scope, size: int) -> tuple[str, Scope]:
        kind = self.chance.choice(["value"] * 4 + ["function"] * 3 + ["recursion", "local"])
        if kind == "recursion":
            return self.recursion(scope, size)
        if kind == "local":
            hidden, inner = self.declaration(scope, size // 2)
            shown, bound = self.declaration(scope + inner, size // 2)
            return f"local {hidden} in {shown} end", bound
        if kind == "function":
            arguments = [self.type() for _ in range(self.chance.randint(1, 3))]
            name, result = self.name(), self.chance.choice([INT, self.type(1)])
            patterns, body = self.clause(arguments, result, scope, size)
            return (f"val {name} {' '.join(patterns)} == {body}",
                    ((name, curried(arguments, result)),))
        type = self.type()
        functions = [(name, have) for name, have in scope if have[0] == "->"]
        if functions and self.chance.random() < 0.3:
            name, (_, argument, type) = self.chance.choice(functions)
            value = f"{name} {self.expression(argument, scope, size)}"
        else:
            value = self.chance.choice(["", "opaque "]) + self.expression(type, scope, size)
        pattern, bound = self.pattern(type)
        return f"val {pattern} == {value}", bound

    def arithmetic(self, scope: Scope, size: int) -> str:
        item = self.type(1)
        (pattern,), body = self.clause([item], INT, scope, size // 2)
        left, right, one = (self.expression(type, scope, size // 2) for type in (INT, INT, item))
        return self.chance.choice([
            f"({left} + {right})", f"(probe 1 + {left})", f"(({left} + probe {right} * 3) mod 7)",
            f"(hd (map (fun {pattern}. {body}) [{one}]))",
            f"(revfold (fun ({pattern}, sum). {body} + sum) [{one}] {left})"])

    def expression(self, type: Type, scope: Scope, size: int) -> str:
        kind = self.chance.choice(["use"] * 4 + ["construct"] + (size > 1) * (
            ["let"] * 4 + ["probe"] * 2 + ["if", "trap"] + ["arithmetic"] * 4 * (type == INT)))
        if kind == "use":
            for name, have in self.chance.sample(scope[-6:], min(len(scope), 4)):
                if text := self.use(name, have, type, scope, size):
                    return text
        if kind == "let":
            declaration, bound = self.declaration(scope, size // 2)
            return f"(let {declaration} in {self.expression(type, scope + bound, size - 2)} end)"
        if kind == "probe":
            return f"(probe 0; {self.expression(type, scope, size - 1)})"
        if kind in ("if", "trap"):
            test, first, second = (self.expression(each, scope, size // 2)
                                   for each in (INT, type, type))
            if kind == "if":
                return f"(if {test} > 1 then {first} else {second})"
            return f'((if {test} > 1 then {first} else escape "out") ? {second})'
        if kind == "arithmetic":
            return self.arithmetic(scope, size)
        return self.construct(type, scope, size - 1)


def generate(seed: int) -> str:
    """A few phrases, the last of which repeats itself, so that the JIT can trace it."""
    writer, phrases = Writer(random.Random(seed)), []
    scope: Scope = ()
    for _ in range(3):
        declaration, bound = writer.declaration(scope, 12)
        phrases.append(declaration)
        scope += bound
    phrases.append(writer.expression(INT, scope, 16))
    phrases.append(f"let val main () == {writer.expression(INT, scope, 16)} "
                   "in main () + main () + main () end")
    return "".join(f"{phrase};\n" for phrase in phrases)
