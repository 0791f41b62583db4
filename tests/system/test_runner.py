"""The test runner must notice each way in which a program can differ from its expectations."""
import unittest

from tests.runner import manual
from tests.runner.common import DIALECTS, Run
from tests.runner.language import read_expectations

UNIX, _, _, LCF, _, MINIML = DIALECTS
CLASH = "t.ml:2:5: error: Clash\nmore\n    3 + true;\n        ^~~~\n"


def passes(source, output, status=0, dialect=UNIX):
    return read_expectations(source, dialect).fault(Run(output, status)) == ""


class LanguageExpectations(unittest.TestCase):
    def test_scripts_are_compared_exactly(self):
        source = "{ expect: a } { expect: }\n{ expect:  b }"
        self.assertTrue(passes(source, "a\n\n b\n"))
        for wrong in ("a\n b\n", "a\n\nb\n", "a\n\n b\nc\n", " b\n\na\n", ""):
            self.assertFalse(passes(source, wrong), wrong)

    def test_exit_status(self):
        self.assertFalse(passes("{ expect: a }", "a\n", 1))
        self.assertTrue(passes("{ exit: 3 }", "", 3))
        self.assertFalse(passes("{ mode: toplevel } { expect: a }", "a\n", -11))

    def test_diagnostics_have_a_place(self):
        self.assertTrue(passes("\n{ error: Clash } { expect: more }", CLASH, 1))
        self.assertTrue(passes("{ error at 2:5: Clash } { expect: more }", CLASH, 1))
        self.assertFalse(passes("{ error: Clash } { expect: more }", CLASH, 1))
        self.assertFalse(passes("{ error at 2:6: Clash } { expect: more }", CLASH, 1))
        self.assertFalse(passes("\n{ error: Clash }", CLASH, 1))

    def test_each_dialect_uses_its_own_comments(self):
        self.assertTrue(passes("% expect: 1 %", "1\n", dialect=LCF))
        self.assertTrue(passes("(* expect: {x=1} *)", "{x=1}\n", dialect=MINIML))

    def test_statistics_are_bounded(self):
        expected = read_expectations("{ expect: a } { stats: gc.minor > 2 }", UNIX)
        self.assertEqual(expected.fault_with_statistics(Run("a\ngc.minor: 3\n", 0)), "")
        for wrong in ("a\ngc.minor: 2\n", "a\n", "b\ngc.minor: 3\n"):
            self.assertNotEqual(expected.fault_with_statistics(Run(wrong, 0)), "", wrong)

    def test_bad_tests_are_refused(self):
        for source in ("1;", "{ expect: 1 } { skip: nothing }", "{ expect: 1 } { mode: other }"):
            self.assertRaises(ValueError, read_expectations, source, UNIX)


class ManualExamples(unittest.TestCase):
    def test_a_session_splits_into_phrases_and_answers(self):
        typed, answered = manual.split_session("- (f 1;\n    2);\n  2 : int\n- 3\n  ;\nx\n", "- ")
        self.assertEqual(typed, "(f 1;\n    2);\n3\n  ;\n")
        self.assertEqual(answered, "  2 : int\nx\n")

    def test_dots_stand_for_any_lines(self):
        self.assertEqual(manual.compare("a\n...\nd\n", Run("a\nb\nc\nd\n", 0)), "")
        self.assertNotEqual(manual.compare("a\n...\nd\n", Run("a\nb\nc\n", 0)), "")
