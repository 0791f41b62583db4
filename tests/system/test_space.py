"""Optimised and compiled code keeps no more alive than plain code. See docs/limits.md."""
import re
import subprocess

from tests.random import space

from .support import SLOW, CommandTest
from .test_monitor import menu

PLAIN = "--engine=interp --no-optimise"
OPTIMISED = ("--engine=interp", "--jit-threshold=1", "--jit-threshold=2",
             "--engine=vaxsim --jit-threshold=3")


class RandomSpace(CommandTest):
    def kept_at_probes(self, seed, options):
        command, answers = menu(watch="2").split("\n", 1)
        program = self.write("space.ml", f"{space.PRELUDE}{command}\n{space.generate(seed)}")
        done = self.ml(f"--max-heap={space.MAX_HEAP}", *options.split(), program, input=answers,
                       stderr=subprocess.STDOUT)
        return [int(kept) for kept in re.findall(r"major collection keeps (\d+)", done.stdout)]

    def check(self, seed):
        """Gives the number of probes."""
        plain = self.kept_at_probes(seed, PLAIN)
        for options in OPTIMISED:
            kept = self.kept_at_probes(seed, options)
            self.assertEqual(len(kept), len(plain))
            excess = max((ours - theirs for ours, theirs in zip(kept, plain)), default=0)
            self.assertLess(excess, space.BIG_BYTES / 2,
                            f"seed {seed}, {options}:\n{space.generate(seed)}")
        return len(plain)

    def test_optimised_code_keeps_no_more_than_plain_code(self):
        seeds = range(10 if SLOW else 120)
        self.assertGreater(sum(map(self.check, seeds)), 5 * len(seeds))


class LongPhrase(CommandTest):
    def test_variables_die_in_a_phrase_of_many_declarations(self):
        declarations = "".join(f"val v{i} == step v{i - 1} + step v{i - 1};\n"
                               for i in range(1, 12000))
        self.write("long.ml", f"""
            val step n == hd (rev [n mod 2]);
            let val first == array (0, 650000, 1); val v0 == first sub 0 + first sub 1;
                {declarations} val second == array (0, 650000, v11999)
            in output (terminal, stringofint (arraysize second)) end;""")
        for options in (PLAIN, *OPTIMISED):
            done = self.ml("--max-heap=4M", "--max-stack=64M", *options.split(), "long.ml")
            self.assertEqual(done.stdout, "650000")
