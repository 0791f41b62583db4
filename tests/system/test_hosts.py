"""An emulated host against this machine's own: the same files, results and kinds of page."""
import os
import unittest

from bench.tool.suites import PROGRAMS
from tests.runner.common import DIALECTS, ROOT

from .support import BUILD, EMULATED, NATIVE_BUILD, CommandTest, statistics

HOSTS = (NATIVE_BUILD, BUILD)
START = 'import System Real; val say s == output(terminal, s ^ "\\L");\n'
# Every kind of data, and enough work to compile code, collect, and give pages back.
WORK = START + """
    type rec tree == leaf | node of tree # real # string # int;
    val rec grow (0, t, $) == t
          | grow (n, t, k) == grow(n - 1, node(t, sqrt (real n), "\\200\\255", k), k + k mod 7 + 1);
    val rec total (leaf, sum) == sum
          | total (node(t, x, s, k), sum) == total(t, sum + floor x + size s + k);
    val saved == grow(50000, leaf, 100000000000000000000);
    val rec churn (0, sum) == sum
          | churn (n, sum) == churn(n - 1, total(grow(50000, leaf, n), sum));
    val main () == say (stringofint (churn(10, total(saved, 0))));
"""


@unittest.skipUnless(EMULATED, "needs two hosts: ./dev test --arm64")
class TwoHosts(CommandTest):
    def test_the_same_source_gives_the_same_image(self):
        sources = [path for dialect in DIALECTS for path in PROGRAMS.glob("*" + dialect.extension)]
        self.assertTrue(sources)
        for source in sorted(sources):
            with self.subTest(source.name):
                for number, host in enumerate(HOSTS):
                    self.command(host / "ml", "-c", source, "-o", f"{number}.fam")
                self.assertEqual((self.folder / "0.fam").read_bytes(),
                                 (self.folder / "1.fam").read_bytes())

    def test_images_run_on_the_other_host(self):
        self.write("run.ml", WORK + "main ();")
        self.write("save.ml", WORK + 'saveimage("saved.fam", main);')
        expected = self.command(NATIVE_BUILD / "ml", "--engine=interp", "run.ml").stdout
        saved = set()
        for maker, runner in HOSTS, reversed(HOSTS):
            self.command(maker / "ml", "-c", "run.ml")
            self.command(maker / "ml", "save.ml")
            saved.add((self.folder / "saved.fam").read_bytes())
            for image in "run.fam", "saved.fam":
                done = self.command(runner / "famrun", "--stats", image)
                self.assertEqual(done.stdout, expected)
                self.assertGreater(statistics(done.stderr)["jit.host_bytes"], 0)
        self.assertEqual(len(saved), 1)

    def test_large_pages(self):
        self.write("run.ml", WORK + """import Foreign; main ();
            say (stringofint (foreign "" "getpagesize" (takes cvoid (returns cint)) ()));""")
        [expected, _] = self.command(NATIVE_BUILD / "ml", "run.ml").stdout.split()
        for size in "16384", "65536":
            environment = os.environ | {"QEMU_PAGESIZE": size}
            done = self.ml("--stats", "--max-heap=16M", "run.ml", env=environment)
            self.assertEqual(done.stdout.split(), [expected, size])
            self.assertGreater(statistics(done.stderr)["jit.host_bytes"], 0)
            self.command(BUILD / "tests/vax_host_test", env=environment, cwd=ROOT)
