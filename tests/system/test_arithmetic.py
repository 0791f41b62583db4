"""Random expressions at every integer and word type of Standard ML, against Python's integers.

Each function is called first on small numbers and then on ever larger ones, so that the JIT
compiles it in each of its forms, and leaves each by an exit."""
import operator
import os
import random
from dataclasses import dataclass

from tests.system.support import CommandTest

PROGRAMS = int(os.environ.get("FAM_ARITHMETIC_PROGRAMS", 2))
FIRST_SEED = int(os.environ.get("FAM_ARITHMETIC_SEED", 0))
FUNCTIONS, CALLS, ROUNDS = 30, 150, 3
SETTINGS = [["--engine=interp"], ["--engine=interp", "--no-optimise"],
            ["--engine=jit", "--jit-threshold=1"], ["--engine=jit", "--jit-threshold=40"],
            ["--engine=vaxsim", "--jit-threshold=3"]]
BITS = [0, 1, 3, 5, 7, 8, 15, 16, 29, 30, 31, 32, 33, 48, 61, 62, 63, 64, 65, 130]


class Raised(Exception):
    pass


@dataclass(frozen=True)
class Type:
    name: str
    width: int  # zero for any size

    @property
    def is_word(self):
        return self.name.startswith("Word")

    @property
    def text(self):
        return self.name + (".word" if self.is_word else ".int")

    def signed(self, number):
        half = 1 << self.width - 1
        return (number + half) % (2 * half) - half

    def wrap(self, number):
        if self.is_word:
            return number % (1 << self.width)
        return self.signed(number) if self.width else number

    def result(self, number):
        if not self.is_word and self.wrap(number) != number:
            raise Raised("Overflow")
        return self.wrap(number)

    def literal(self, number):
        return f"0w{number}" if self.is_word else str(number).replace("-", "~")


INT, LARGE, WORD = Type("Int", 63), Type("IntInf", 0), Type("Word", 63)
TYPES = [INT, INT, INT, LARGE, LARGE, WORD, WORD, Type("Word32", 32), Type("Word64", 64),
         *(Type(f"{kind}{width}", width) for kind in ("Int", "Word")
           for width in (8, 16, 31, 32, 64))]


def quot(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "div": operator.floordiv,
              "mod": operator.mod}
TRUNCATING = {"quot": quot, "rem": lambda a, b: a - b * quot(a, b)}
LOGIC = {"andb": operator.and_, "orb": operator.or_, "xorb": operator.xor}
TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
         "=": operator.eq, "<>": operator.ne}


class Generator:
    """An expression is its text, and a function from the variables to its value."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.type = INT  # of the variables a, b and c

    def number(self, type, most_bits=200, signs=(1, 1, -1)):
        bits = self.random.choice([each for each in BITS if each <= most_bits])
        near = self.random.choice([1 << bits, (1 << bits) - 1, (1 << bits) + 1,
                                   self.random.getrandbits(bits), self.random.getrandbits(bits)])
        return type.wrap(near * self.random.choice(signs))

    def constant(self, type, number):
        return f"({type.literal(number)} : {type.text})", lambda _: number

    def leaf(self, type):
        if self.random.random() < 0.35:
            return self.constant(type, self.number(type, self.random.choice([8, 33, 200])))
        name = self.random.choice("abc")
        return self.convert(self.type, type, (name, lambda variables: variables[name]))

    def convert(self, source, type, operand):
        text, value = operand
        if source == type:
            return operand
        if not source.is_word:
            text = f"{source.name}.toLarge ({text})"
        elif self.random.random() < 0.5:
            text = f"{source.name}.toLargeInt ({text})"
        else:
            text, value = f"{source.name}.toLargeIntX ({text})", (
                lambda variables: source.signed(operand[1](variables)))
        return (f"{type.name}.{'fromLargeInt' if type.is_word else 'fromLarge'} ({text})",
                lambda variables: type.result(value(variables)))

    def binary(self, type, name, function, left, right):
        def value(variables):
            a, b = left[1](variables), right[1](variables)
            try:
                return type.result(function(a, b))
            except ZeroDivisionError:
                raise Raised("Div") from None
        return f"{type.name}.{name} ({left[0]}, {right[0]})", value

    def shift(self, type, depth):
        shifts = {">>": lambda a, n: a >> min(n, 999), "<<": lambda a, n: a << min(n, 999),
                  "~>>": lambda a, n: (type.signed(a) if type.is_word else a) >> min(n, 999)}
        name = self.random.choice(list(shifts)) if type.is_word else "~>>"
        count = self.constant(WORD, self.random.choice([*BITS, *range(type.width + 2)]))
        if self.random.random() < 0.4:
            mask = self.constant(WORD, self.random.choice([7, 31, 63, 127, (1 << 63) - 1]))
            count = self.binary(WORD, "andb", operator.and_, self.leaf(WORD), mask)
        return self.binary(type, name, shifts[name], self.expression(type, depth), count)

    def choice(self, type, depth):
        name = self.random.choice(list(TESTS))
        a, b, yes, no = (self.expression(type, depth) for _ in range(4))
        return (f"(if ({a[0]}) {name} ({b[0]}) then {yes[0]} else {no[0]})",
                lambda v: (yes if TESTS[name](a[1](v), b[1](v)) else no)[1](v))

    def multiply_add(self, type, depth):
        result = self.expression(type, depth)
        for name in "*", "+", self.random.choice(["div", "mod", "mod"]):
            result = self.binary(type, name, ARITHMETIC[name], result, self.leaf(type))
        return result

    def expression(self, type, depth):
        form = self.random.randrange(12)
        has_bits = type.is_word or type == LARGE
        if depth == 0 or form == 0:
            return self.leaf(type)
        if form == 1:
            source = self.random.choice(TYPES)
            return self.convert(source, type, self.expression(source, depth - 1))
        if form == 2:
            text, value = self.expression(type, depth - 1)
            return f"{type.name}.~ ({text})", lambda variables: type.result(-value(variables))
        if form in (3, 4):
            return (self.choice if form == 3 else self.multiply_add)(type, depth - 1)
        if form in (5, 6) and has_bits:
            return self.shift(type, depth - 1)
        table = ARITHMETIC | ({} if type.is_word else TRUNCATING) | (LOGIC if has_bits else {})
        name = self.random.choice(list(table))
        return self.binary(type, name, table[name], self.expression(type, depth - 1),
                           self.expression(type, depth - 1))

    def function(self):
        """A declaration that prints a line for each call, and those lines."""
        type = self.type = self.random.choice(TYPES)
        text, value = self.expression(type, self.random.randint(1, 3))
        rounds = self.random.choice([1, ROUNDS])
        signs = self.random.choice([(1,), (1, 1, -1)])
        limits = sorted(self.random.choices([5, 15, 29, 32, 63, 200], k=3))
        calls = [[self.number(type, limits[3 * i // CALLS], signs) for _ in "abc"]
                 for i in range(CALLS)]
        lines = []
        for a, b, c in calls:
            try:
                for _ in range(rounds):
                    a, b = b, value({"a": a, "b": b, "c": c})
                lines.append(LARGE.literal(b))
            except Raised as raised:
                lines.append(str(raised))
        rows = ", ".join(f"({', '.join(map(type.literal, call))})" for call in calls)
        return f"""local
              fun f (0, a : {type.text}, b : {type.text}, c : {type.text}) = b
                | f (n, a, b, c) = f (n - 1, b, {text}, c)
              fun show (a, b, c) = IntInf.toString
                ({type.name}.{"toLargeInt" if type.is_word else "toLarge"} (f ({rounds}, a, b, c)))
            in val () = app (fn row => print ((show row handle e => exnName e) ^ "\\n")) [{rows}]
            end;\n""", [(line, text, call) for line, call in zip(lines, calls)]


class Arithmetic(CommandTest):
    def test_random_expressions(self):
        for seed in range(FIRST_SEED, FIRST_SEED + PROGRAMS):
            generator = Generator(seed)
            functions = [generator.function() for _ in range(FUNCTIONS)]
            path = self.write("p.sml", "".join(text for text, _ in functions))
            expected = [line for _, lines in functions for line in lines]
            for options in SETTINGS:
                printed = self.ml(*options, path).stdout.split()
                for line, (right, text, call) in zip(printed, expected, strict=True):
                    self.assertEqual(line, right, f"seed {seed}, {options}: {text} on {call}")
