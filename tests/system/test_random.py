"""A quick batch of random programs, and proof that a disagreement is caught and shrunk."""
import shutil

from tests.random.driver import BATCH_SIZE, POLY, REFERENCE, Driver, batches
from tests.random.generator import PRELUDE, generate
from tests.random.languages import SML, UNIX

from .support import ML, SLOW, TIME_LIMIT, CommandTest


def check(test, driver, count):
    for seeds in batches(0, count):
        if fault := driver.check(seeds):
            language = driver.language
            test.fail(f"./dev random --dialect={language.name} --seed={fault.seed} --count=1\n"
                      f"{fault.description}\n{fault.source.removeprefix(language.prelude)}")


class RandomPrograms(CommandTest):
    def test_engines_agree(self):
        check(self, Driver(ML, UNIX, reduce_seconds=10, time_limit=TIME_LIMIT),
              200 if SLOW else 1500)


class RandomStandardPrograms(CommandTest):
    def test_engines_and_poly_agree(self):
        check(self, Driver(ML, SML, reduce_seconds=10, time_limit=TIME_LIMIT),
              50 if SLOW else 225)

    def test_poly_catches_what_every_engine_gets_wrong(self):
        if shutil.which(POLY) is None:
            self.skipTest("Poly/ML is not installed")
        wrong = self.write("ml", f"""#!/bin/sh
            sed 's/ mod 1000003)/ mod 1000033)/' "$3" > "$0.sml" && exec '{ML}' "$0.sml"
            """)
        wrong.chmod(0o755)
        fault = Driver(wrong, SML, only=POLY, reduce_seconds=0).check(range(4))
        self.assertEqual(fault.options, POLY)


class RandomTester(CommandTest):
    def test_a_seed_always_gives_the_same_program(self):
        for language in UNIX, SML:
            self.assertEqual(str(language.generate(5)), str(language.generate(5)))
            self.assertNotEqual(str(language.generate(5)), str(language.generate(6)))

    def test_a_wrong_engine_is_caught_and_its_program_shrunk(self):
        wrong = self.write("ml", f"""#!/bin/sh
            [ "$1 $2" = "{REFERENCE}" ] && exec '{ML}' "$@"
            sed 's/ div / mod /g' "$2" > "$0.ml" && exec '{ML}' "$0.ml"
            """)
        wrong.chmod(0o755)
        fault = Driver(wrong, only="--engine=interp").check(range(BATCH_SIZE))
        self.assertIsNotNone(fault)
        shrunk = fault.source.removeprefix(PRELUDE)
        self.assertIn(" div ", shrunk)
        self.assertLess(len(shrunk), len(str(generate(fault.seed))) / 2)
