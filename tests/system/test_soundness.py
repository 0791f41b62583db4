"""A quick batch of attempts to launder a value from one type to another."""
from tests.soundness.dialects import LANGUAGES, UNIX
from tests.soundness.driver import Unsound, check, judge
from tests.soundness.trial import MARK, generate

from .support import ML, SLOW, CommandTest

COUNT = 100 if SLOW else 500


class Soundness(CommandTest):
    def test_accepted_programs_do_not_go_wrong(self):
        for language in LANGUAGES:
            with self.subTest(language.name):
                tally = check(ML, language, range(COUNT))
                for outcome in ("honest ran", "dishonest stopped", "heap checks"):
                    self.assertGreater(tally[outcome], COUNT // 50, tally)

    def test_a_wrong_number_a_crash_and_a_damaged_heap_are_caught(self):
        trial = generate(UNIX, 5)
        self.assertEqual(trial, generate(UNIX, 5))
        right = f"  {MARK + 5},{trial.number} : int # int\n"
        judge([trial], 0, right)
        for status, output in ((0, f"  {MARK + 5},1 : int # int\n"), (-11, right),
                               (0, right + "heap: damaged: a wild pointer\n")):
            self.assertRaises(Unsound, judge, [trial], status, output)
