"""The fuzz targets without libFuzzer: on the inputs that once found faults, and on some seeds."""
from tests.fuzz.corpus import IMAGE, TARGETS, cases, command, prepare

from .support import BUILD, ML, CommandTest

SEED_COUNT = 20


class FuzzTargets(CommandTest):
    def test_cases_and_seeds(self):
        for target in TARGETS:
            with self.subTest(target):
                prepare(target, ML, self.folder / target)
                seeds = sorted((self.folder / target / "seeds").iterdir())
                self.assertGreater(len(seeds), SEED_COUNT)
                stride = 1 if target == IMAGE else len(seeds) // SEED_COUNT
                inputs = [*cases(target), *seeds[::stride]]
                done = self.command(*command(BUILD, target), *inputs)
                self.assertIn(f"replaying {inputs[-1]}", done.stderr)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), sorted(TARGETS))
