"""Mini-ML against Poly/ML, and its scripts and images against its top level."""
import random
import re
import shutil
import unittest

from tests.runner.common import ROOT
from tests.runner.language import MODES
from tests.system.support import ENGINES, CommandTest

POLY_PRELUDE = r"""
PolyML.print_depth 0;
PolyML.Compiler.lineLength := 1000000;
datatype intlist = Nil | Cons of int * intlist;
datatype intoption = NONE | SOME of int;
PolyML.print_depth 1000;
"""
TYPES = ("int", "real", "bool", "string", "intlist", "intoption")


def answers(output):
    """In one form for both systems. Poly/ML sorts a phrase's answers, and spaces them otherwise."""
    lines = re.sub(r"Exception- (\w+) raised", r"uncaught exception \1", output).splitlines()
    return [re.sub(r'("(?:\\\^.|\\.|[^"])*")|\s', r"\1", line)
            for line in lines if line.startswith(("val ", "uncaught "))]


class Phrases:
    """Random well-typed phrases. Operators come without parentheses, to try their precedence."""

    FORMS = {
        "int": ["{int} + {int}", "{int} - {int}", "{digit} * {digit}", "{int} div {digit}",
                "{int} mod {digit}", "~({int})", "(cell := {int}; {int})", "!cell",
                "#b {{z = {string}, b = {int}, a = {real}}}",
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

    def __init__(self, seed):
        self.random = random.Random(seed)

    def constant(self, kind):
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

    def expression(self, kind, depth):
        if kind == "digit" or self.random.randrange(depth + 1) == 0:
            return self.constant(kind)
        forms = 3 * self.FORMS[kind] + [f"(if {{bool}} then {{{kind}}} else {{{kind}}})"]
        form = re.sub(r"\{(\w+)\}", lambda hole: self.expression(hole[1], depth - 1),
                      self.random.choice(forms).replace("{{", "<<").replace("}}}", "}>>"))
        return form.replace("<<", "{").replace(">>", "}")

    def value(self, depth, reach):
        if self.random.randrange(depth + 1) == 0:
            return self.expression(self.random.choice(TYPES), reach)
        form = self.random.choice(["ref (@)", "(@, @)", "{y = @, x = @}", "{only = @}", "(@, ())"])
        return re.sub("@", lambda _: self.value(depth - 1, reach), form)

    def program(self, count, reach):
        return "val cell = ref 0;\n" + "".join(f"{self.value(2, reach)};\n" for _ in range(count))

    def arithmetic(self, names, depth):
        if self.random.randrange(2 * depth + 1) == 0:
            return self.random.choice(4 * names + ["0.0", "~0.0", "1.0", "0.37", "~2.5"])
        form = self.random.choice(["(@ + @)", "(@ - @)", "(@ * 0.5)", "(@ / (1.5 + @ * @))", "~(@)",
                                   "(if @ < @ then @ else @)", "(if n mod 11 = 0 then @ else @)",
                                   "(if @ >= @ then @ else @)", "deep(n mod 3, @)", "(r := @; !r)",
                                   "(fn (x: real) => x - @) (@)"])
        return re.sub("@", lambda _: self.arithmetic(names, depth - 1), form)

    def real_loop(self):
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


@unittest.skipUnless(shutil.which("poly"), "Poly/ML is not installed")
class PolyTest(CommandTest):
    def poly(self, source):
        printed = self.command("poly", input=POLY_PRELUDE + source + ";\n", status=None).stdout
        self.assertNotIn("error", printed)
        return answers(printed)[1:]

    def top_level(self, source, *options):
        done = self.ml("--dialect=miniml", *options, input=source, status=None)
        self.assertEqual(done.stderr, "")
        return answers(done.stdout)

    def test_accepted_language_tests(self):
        paths = sorted((ROOT / "tests/language/miniml").glob("*/*.mml"))
        self.assertTrue(paths)
        for path in paths:
            source = path.read_text()
            if not re.search(r"\(\* (error|mode: toplevel|Not for Poly/ML)", source):
                with self.subTest(path.name):
                    self.assertCountEqual(self.top_level(source), self.poly(source))

    def test_random_phrases(self):
        source = Phrases(1).program(1000, reach=4)
        expected = self.poly(source)
        self.assertEqual(len(expected), 1001)
        for engine in ENGINES:
            found = self.top_level(source, f"--engine={engine}", "--jit-threshold=1")
            for phrase, ours, theirs in zip(source.splitlines(), found, expected, strict=True):
                self.assertEqual(ours, theirs, phrase)


class RealsTest(CommandTest):
    def test_engines_agree_on_random_loops(self):
        """Poly/ML 5.7.1 is no reference here: it miscompiles one of these."""
        phrases = Phrases(3)
        path = self.write("loops.mml", "".join(phrases.real_loop() for _ in range(60)))
        expected = self.ml(*MODES["no-optimise"], path).stdout.splitlines()
        self.assertEqual(len(expected), 60)
        for mode, options in MODES.items():
            with self.subTest(mode):
                self.assertEqual(self.ml(*options, path).stdout.splitlines(), expected)


class AnswersTest(CommandTest):
    def script_and_image(self, source):
        self.write("program.mml", source)
        printed = self.ml("program.mml").stdout
        self.assertEqual(self.ml("-c", "program.mml").stdout, "")
        self.assertEqual(self.famrun("program.fam").stdout, printed)
        return printed

    def test_scripts_and_images_answer_as_the_top_level_does(self):
        every_byte = "".join(f"\\{code:03}" for code in range(256))
        source = Phrases(2).program(400, reach=0) + f'"{every_byte}é"; (!, SOME ~1, 1.0 / 0.0);\n'
        source += "ref (Cons (1, Cons (~2, Nil))); ref (SOME 1);"
        self.assertEqual(self.script_and_image(source),
                         self.ml("--dialect=miniml", input=source).stdout)

    def test_a_script_prints_a_long_list_whole(self):
        printed = self.script_and_image(
            "let fun ones(n: int): intlist = if n = 0 then Nil else Cons (1, ones(n - 1))\n"
            "in ones 50000 end")
        self.assertEqual(printed, f"val it = {'Cons (1,' * 50000}Nil{')' * 50000} : intlist\n")

    def test_an_exponentially_large_value_is_cut(self):
        printed = self.script_and_image("let val a = 1 " + "val a = (a, a) " * 60 + "in a end")
        self.assertIn("...", printed.split(" : ")[0])

    def test_another_dialect_suggests_this_one(self):
        self.write("program.ml", "fun double(n: int): int = 2 * n\nval four = double 2\n")
        self.assertIn("--dialect=miniml", self.ml("program.ml", status=1).stderr)


class SizeTest(CommandTest):
    def test_long_phrases(self):
        count = 30000
        for source, answer in [("1" + " + 1" * count, f"{count + 1} : int"),
                               ("true" + " andalso true" * count, "true : bool"),
                               ("(" + "0; " * count + "1)", "1 : int"),
                               ("let val a = 0" + " val a = a + 1" * count + " in a end",
                                f"{count} : int"),
                               ("(" * 9000 + "1" + ")" * 9000, "1 : int")]:
            with self.subTest(source[:20]):
                self.assertEqual(self.ml(self.write("long.mml", source)).stdout,
                                 f"val it = {answer}\n")

    def test_deep_phrases_are_refused(self):
        count = 30000
        for source in ["(" * count, "{a = " * count, "let val a = " * count, "local " * count,
                       "fn (x: int) => " * count, "1 handle _ => " * count,
                       "val " + "{a = " * count, "val " + "{a as " * count, "1 : " + "{a: " * count,
                       "not" + " 1" * count, "1" + " : int" * count, "1 : int" + " ref" * count]:
            with self.subTest(source[:20]):
                done = self.ml(self.write("deep.mml", source), status=1)
                self.assertIn("nested", done.stderr)
