"""Real regions on SIMH: what --simh saves ends there as it does in our engines."""
import re
import shutil
import signal
import subprocess
import unittest
from collections import Counter
from itertools import takewhile

from tests.runner.common import ROOT, without_backtraces
from tests.system.support import ML, SANITIZED, CommandTest, has_translator

AGREES = "SIMH AGREES with the simulator on all registers and memory."
TALLY = re.compile(r"Instructions (?P<instructions>\d+), calls (?P<calls>\d+), bytes allocated "
                   r"(?P<allocated>\d+), traps set (?P<traps>\d+), raises (?P<raises>\d+), "
                   r"indexed operands (?P<indexed>\d+)")
UPTO = """val rec upto (i, n) == if i > n then nil else i :: upto (i + 1, n);
output(terminal, stringofint (length (upto (1, 5))) ^ "\\L");
"""
AT_ONCE = ["--simh=out", "--jit-threshold=1"]


class SimhTest(CommandTest):
    def vax(self, script, **options):
        # At the end of its input, `vax` would prompt for ever.
        return self.command("vax", script, input="quit\n", **options).stdout

    def scripts(self):
        return sorted(self.folder.glob("out/*.simh"))

    def run_on_simh(self, script):
        output = self.vax(script.relative_to(self.folder))
        self.assertIn(AGREES, output)
        self.assertNotIn("DIFFERS", output)
        return output


def tally(text):
    return Counter({key: int(number) for key, number in TALLY.search(text).groupdict().items()})


class Benchmarks(SimhTest):
    """Each program runs until it has saved a few entries to each of its first regions. The
    translation is judged on all of those, and SIMH, which is slow to start, runs the longest.
    Small limits start it sooner, and end early the programs that keep most data."""

    OPTIONS = ["--simh=out", "--simh-entries=1,3,20,300", "--simh-count=16", "--simh-steps=500000",
               "--max-heap=24M", "--max-stack=8M"]
    LONGEST = 3
    # What SIMH must have done in some of them.
    FEATURES = {"fib.ml": ["calls"], "change.ml": ["traps", "raises"], "sieve.ml": ["indexed"],
                "msort.ml": ["calls", "allocated"], "matrix.ml": ["indexed"],
                "trees.ml": ["allocated"]}

    def save_entries(self, program):
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        with self.spawn(ML, *self.OPTIONS, program, stdout=subprocess.DEVNULL,
                        stderr=subprocess.PIPE) as process:
            lines = list(takewhile(lambda line: "saved no more" not in line, process.stderr))
            process.kill()
        for line in without_backtraces("".join(lines)).splitlines():
            self.assertRegex(line, r"^saved |collect")
        self.assertIn(process.returncode, (0, 1, -signal.SIGKILL))

    @unittest.skipIf(SANITIZED, "the programs would take minutes")
    def test_hot_regions(self):
        self.need_translator()
        programs = [path for path in sorted((ROOT / "bench/programs").glob("*.*"))
                    if path.suffix != ".out"]
        self.assertLessEqual(set(self.FEATURES), {path.name for path in programs})
        for program in programs:
            with self.subTest(program.name):
                self.save_entries(program)
                lengths = {path: tally(path.read_text())["instructions"] for path in self.scripts()}
                longest = sorted(lengths, key=lengths.get)[-self.LONGEST:]
                totals = sum((tally(self.run_on_simh(script)) for script in longest), Counter())
                for feature in ["instructions", *self.FEATURES.get(program.name, [])]:
                    self.assertGreater(totals[feature], 0, feature)


class StandardML(SimhTest):
    def test_words_bytes_and_flooring(self):
        self.ml("--simh=out", "--jit-threshold=20", "--simh-function=mix", "--simh-entries=1,2",
                self.write("p.sml", """
            val bytes = CharArray.array (16, #"a")
            fun mix (0, s, h) = (s, h)
              | mix (n, s : Word64.word, h : Word32.word) =
                (CharArray.update (bytes, (100 - n) div 3 mod 16, chr ((100 - n) mod 7));
                 mix (n - 1,
                      Word64.xorb (s * 0w6364136223846793005 + s div 0w9,
                                   Word64.>> (s, Word.fromInt n mod 0w32)),
                      Word32.andb (h * 0w16777619, Word32.fromLarge s) + Word32.>> (h, 0w3)))
            val _ = mix (300, 0wxFEDCBA9876543210, 0wxFFFFFFFF)"""))
        self.assertTrue(self.scripts())
        totals = sum((tally(self.run_on_simh(script)) for script in self.scripts()), Counter())
        self.assertGreater(totals["indexed"], 100)


class Saving(SimhTest):
    def save(self, *options, source=UPTO, **keywords):
        return self.ml(*AT_ONCE, *options, self.write("p.ml", source), **keywords)

    def test_two_commands(self):
        done = self.save("--simh-function=upto")
        self.assertEqual(done.stdout, "5\n")
        [script] = self.scripts()
        self.assertEqual(done.stderr, f"saved out/{script.name}\n")
        output = self.run_on_simh(script)
        self.assertIn("bytes allocated 60", output)
        self.assertIn("at a service: ", output)
        self.assertIn("translation AGREES" if has_translator() else "not in use", output)
        self.assertIn((script.with_suffix(".simh.data") / "registers.end").read_text(), output)

    def test_images_the_simulator_and_a_moved_folder(self):
        self.ml("-c", self.write("p.ml", UPTO))
        self.famrun("--engine=vaxsim", "--simh-function=upto", *AT_ONCE, "p.fam")
        [script] = self.scripts()
        moved = (self.folder / "out").rename(self.folder / "with space")
        self.assertIn(AGREES, self.vax(script.name, cwd=moved))

    def test_the_judge_sees_each_difference(self):
        self.save("--simh-function=upto")
        [script] = self.scripts()
        text = script.read_text()
        nursery = int(re.search(r"data/nursery (\w+)", text)[1], 16)
        for change, address in [("dep r7 1234", 0x7E0), ("dep psl 2", 0x7FC),
                                (f"dep {nursery:X} 1234", nursery), ("dep 10008 1234", 0x10008)]:
            with self.subTest(change):
                script.write_text(text.replace("ex r0,r1,r2,r3", f"{change}\nex r0,r1,r2,r3"))
                output = self.vax(script.relative_to(self.folder))
                self.assertNotIn(AGREES, output)
                self.assertRegex(output, rf"SIMH DIFFERS.*\n(.*\n){{2}}R2:\t{address:08X}")

    def test_runs_that_end_before_a_service(self):
        self.save("--simh-function=upto", "--simh-steps=9")
        output = self.run_on_simh(self.scripts()[0])
        self.assertIn("Instructions 9,", output)
        self.assertIn("at the limit", output)
        self.assertNotIn("translation AGREES", output)
        self.save("--simh-function=area", source="""import Real;
            val rec area (n, sum) == if n = 0 then sum else area (n - 1, sum + real n);
            area (9, real 0);""")
        output = self.run_on_simh(self.scripts()[0])
        self.assertIn("at IEEE arithmetic", output)
        self.assertIn("translation AGREES" if has_translator() else "not in use", output)

    def test_stores_into_old_data_and_resuming_after_a_primitive(self):
        done = self.save("--simh-function=fill", "--simh-entries=1,2,3", source="""
            val table == array(0, 50000, nil : string list);
            val rec fill n == if n = 0 then () else
              (table update (n, ["a"; stringofint n]); fill (n - 1));
            fill 3; output(terminal, implode (table sub 2));""")
        self.assertEqual(done.stdout, "a2")
        self.assertEqual(len(self.scripts()), 3)
        for script in self.scripts():
            self.assertIn("primitive string_of_int", self.run_on_simh(script))
        self.assertTrue(list(self.folder.glob("out/*/old.end")))
        self.assertTrue(list(self.folder.glob("out/*/remembered.end")))

    def test_the_count_and_saving_nothing(self):
        self.assertIn("--simh-count is 2", self.save("--simh-count=2").stderr)
        self.assertEqual(len(self.scripts()), 2)
        self.assertIn("among those chosen", self.save("--simh-function=absent").stderr)
        self.assertIn("nothing was compiled", self.ml("--simh=out", "-e", "1;").stderr)

    def test_bad_usage(self):
        self.write("file", "")
        for options, cause in [
                (["--simh=out", "--max-heap=1G"], "SIMH has 512"), (["--simh=file"], "the folder"),
                (["--simh=out", "--engine=interp"], "needs VAX code"),
                (["--simh-steps=5"], "go with --simh"), (["--simh-entries=1,,2"], "1,,2"),
                (["--simh-count=0"], "the count")]:
            with self.subTest(options):
                self.assertIn(cause, self.ml(*options, "-e", "1;", status=2).stderr)
