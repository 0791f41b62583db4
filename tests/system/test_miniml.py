"""Mini-ML against Poly/ML, and its scripts and images against its top level."""
import re
import shutil
import unittest

from tests.runner.common import ROOT
from tests.runner.language import MODES
from tests.system.miniml_phrases import Phrases
from tests.system.support import ENGINES, CommandTest

POLY_PRELUDE = r"""
PolyML.print_depth 0;
PolyML.Compiler.lineLength := 1000000;
datatype intlist = Nil | Cons of int * intlist;
datatype intoption = NONE | SOME of int;
PolyML.print_depth 1000;
"""


def answers(output):
    """In one form for both systems. Poly/ML sorts a phrase's answers, and spaces them otherwise."""
    lines = re.sub(r"Exception- (\w+) raised", r"uncaught exception \1", output).splitlines()
    return [re.sub(r'("(?:\\\^.|\\.|[^"])*")|\s', r"\1", line)
            for line in lines if line.startswith(("val ", "uncaught "))]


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
