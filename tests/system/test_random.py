"""A quick batch of random programs, and proof that a disagreement is caught and shrunk."""
from tests.random.driver import BATCH_SIZE, REFERENCE, Driver, batches
from tests.random.generator import PRELUDE, generate

from .support import ML, SLOW, CommandTest


class RandomPrograms(CommandTest):
    def test_engines_agree(self):
        driver = Driver(ML, reduce_seconds=10)
        for seeds in batches(0, 200 if SLOW else 1500):
            if fault := driver.check(seeds):
                self.fail(f"./dev random --seed={fault.seed} --count=1\n{fault.description}\n"
                          + fault.source.removeprefix(PRELUDE))


class RandomTester(CommandTest):
    def test_a_seed_always_gives_the_same_program(self):
        self.assertEqual(str(generate(5)), str(generate(5)))
        self.assertNotEqual(str(generate(5)), str(generate(6)))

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
