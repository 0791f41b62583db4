"""Random well-typed phrases of Mini-ML."""
import random
import re

TYPES = ("int", "real", "bool", "string", "intlist", "intoption")


class Phrases:
    """Operators come without parentheses, to try their precedence."""

    FORMS = {
        "int": ["{int} + {int}", "{int} - {int}", "{digit} * {digit}", "{int} div {digit}",
                "{int} mod {digit}", "~({int})", "(cell := {int}; {int})", "!cell",
                "#b {z = {string}, b = {int}, a = {real}}",
                "(case {intlist} of Nil => {int} | Cons (n, _) => n)",
                "(case ({intoption}, {bool}) of (SOME n, true) => n | (_, false) => {int})"],
        "real": ["{real} + {real}", "{real} - {real}", "{real} * {real}", "{real} / {real}",
                 "~({real})", "(fn (x: real) => x * {real}) ({real})"],
        "bool": ["{int} < {int}", "{int} = {int}", "{real} <= {real}", "{real} > {real}",
                 "{string} <> {string}", "{intlist} = {intlist}", "not ({bool})",
                 "{bool} andalso {bool}", "{bool} orelse {bool}"],
        "string": ["{string} ^ {string}"],
        "intlist": ["Cons ({int}, {intlist})"],
        "intoption": ["SOME ({int})"],
    }

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def constant(self, kind: str) -> str:
        pick, number = self.random.choice, self.random.randrange
        if kind == "real":
            fraction = number(10 ** number(1, 15))
            exponent = pick(["", "", f"E{number(14)}", f"e~{number(10)}", f"E{number(300)}"])
            return pick(["", "~"]) + pick(["0.0"] + 9 * [f"{number(100)}.{fraction}{exponent}"])
        if kind == "string":
            return '"' + "".join(f"\\{number(256):03}" for _ in range(number(4))) + '"'
        if kind in ("int", "digit"):
            return pick(["", "~"]) + str(number(1000 if kind == "int" else 30))
        return {"bool": pick(["true", "false"]), "intlist": "Nil", "intoption": "NONE"}[kind]

    def expression(self, kind: str, depth: int) -> str:
        if kind == "digit" or self.random.randrange(depth + 1) == 0:
            return self.constant(kind)
        forms = 3 * self.FORMS[kind] + [f"(if {{bool}} then {{{kind}}} else {{{kind}}})"]
        return re.sub(r"\{(\w+)\}", lambda hole: self.expression(hole[1], depth - 1),
                      self.random.choice(forms))

    def value(self, depth: int, reach: int) -> str:
        if self.random.randrange(depth + 1) == 0:
            return self.expression(self.random.choice(TYPES), reach)
        form = self.random.choice(["ref (@)", "(@, @)", "{y = @, x = @}", "{only = @}", "(@, ())"])
        return re.sub("@", lambda _: self.value(depth - 1, reach), form)

    def program(self, count: int, reach: int) -> str:
        return "val cell = ref 0;\n" + "".join(f"{self.value(2, reach)};\n" for _ in range(count))

    def arithmetic(self, names: list[str], depth: int) -> str:
        if self.random.randrange(2 * depth + 1) == 0:
            return self.random.choice(4 * names + ["0.0", "~0.0", "1.0", "0.37", "~2.5"])
        form = self.random.choice(["(@ + @)", "(@ - @)", "(@ * 0.5)", "(@ / (1.5 + @ * @))", "~(@)",
                                   "(if @ < @ then @ else @)", "(if n mod 11 = 0 then @ else @)",
                                   "(if @ >= @ then @ else @)", "deep(n mod 3, @)", "(r := @; !r)",
                                   "(fn (x: real) => x - @) (@)"])
        return re.sub("@", lambda _: self.arithmetic(names, depth - 1), form)

    def real_loop(self) -> str:
        names = [f"x{i}" for i in range(self.random.randrange(1, 19))]
        kept, steps = ", ".join(names), ", ".join(self.arithmetic(names, 2) for _ in names)
        reals = " * real" * len(names)
        starts = ", ".join(f"{self.random.uniform(0, 3):.3f}" for _ in names)
        return f"""
let val r = ref 0.0
    fun deep(p: int * real): real = case p of (0, x) => x | (k, x) => x - 0.25 * deep(k - 1, x)
    fun loop(a: int{reals}): int{reals} =
      case a of (n, {kept}) => if n = 0 then a else loop(n - 1, {steps})
in loop(40, {starts}) end;"""
