"""The benchmark tool, on tiny programs; and that each benchmark prints what it should."""
import json
import os
import re
import sys
import unittest
from unittest import mock
from xml.etree import ElementTree

from bench.tool import generated, heaps
from bench.tool.model import Ceiling, Entry, Ratio, Suite
from bench.tool.report import text
from bench.tool.suites import PROGRAMS, expected_output
from tests.runner.common import DIALECTS, ROOT

from .support import BUILD, SANITIZED, CommandTest
from .test_monitor import menu


class Tool(CommandTest):
    def bench(self, *arguments, status=0):
        return self.command(sys.executable, "-m", "bench.tool", f"--build={BUILD}", "--runs=2",
                            *arguments, cwd=ROOT, status=status)

    def test_a_file_of_ones_own_gives_a_table_json_and_a_chart(self):
        program = self.write("own.ml", generated.show("6 * 7"))
        figures, chart = self.folder / "figures.json", self.folder / "chart.svg"
        self.assertIn("jit/interp", self.bench(program, "--json", figures, "--chart", chart).stdout)
        cases = json.loads(figures.read_text())["suites"]["programs"]["cases"]
        self.assertEqual(list(cases), [str(program)])
        self.assertEqual(len(cases[str(program)]["jit"]["runs"]), 2)
        self.assertTrue(ElementTree.parse(chart).findall("{*}circle"))

    def test_a_folder_is_run_by_each_compiler_on_the_path(self):
        self.write("own/answer.sml", 'structure S = struct val n = 42 end\n'
                                     'val () = print (Int.toString S.n)\n')
        # This stands for MLton, which Debian lacks.
        self.write("bin/mlton", '#!/bin/sh\n[ "$1 $2 $3" = "-default-type int64 -output" ] &&\n'
                                'printf "#!/bin/sh\\nprintf 42" >"$4" && chmod +x "$4"\n'
                   ).chmod(0o755)
        with mock.patch.dict(os.environ, PATH=f"{self.folder}/bin:{os.environ['PATH']}"):
            table = self.bench(self.folder / "own").stdout
        self.assertIn("jit/mlton", table)

    def test_a_wrong_output_fails(self):
        self.write("own.out", "43\n")
        done = self.bench(self.write("own.ml", generated.show("6 * 7")), status=1)
        self.assertIn(r"printed '42\n', not '43\n'", done.stderr)

    def test_an_unknown_name_is_refused(self):
        self.assertIn("nothing-at-all", self.bench("nothing-at-all", status=2).stderr)

    def test_growth_programs_print_what_they_promise(self):
        for name, (generate, _) in generated.GROWTH.items():
            with self.subTest(name):
                source, result = generate(20)
                self.assertEqual(self.ml(self.write("grow.ml", source)).stdout, f"{result}\n")

    def test_heap_programs_print_and_keep_what_they_promise(self):
        command, answers = menu(watch="2").split("\n", 1)
        for name, program in heaps.programs(1_200_000).items():
            with self.subTest(name):
                path = self.write("heap.ml", f"{command}\n{program.source}")
                done = self.ml("--max-heap=1200K", path, input=answers)
                self.assertTrue(done.stdout.endswith(f"\n{program.result}\n"))
                self.assertIn("collect", self.ml("--max-heap=600K", path, input=answers,
                                                 status=1).stderr)
                if "replaced" in name:
                    kept = max(map(int, re.findall(r"keeps (\d+)", done.stderr)))
                    self.assertAlmostEqual(kept / program.live_bytes, 1, delta=0.02)

    def test_a_ceiling_judges_the_worst_entry(self):
        cases = {name: {"a": Entry([], seconds=[1.0], peak_bytes=peak, live_bytes=100)}
                 for name, peak in (("one", 150), ("two", 120))}
        report = text(Suite("s", "S", cases, [], ceiling=Ceiling("overhead", 1.4)))
        self.assertIn("worst (one, a): 1.50; the target of 1.40 is MISSED", report)

    def test_ratios_are_of_medians_and_their_mean_is_geometric(self):
        def case(*seconds):
            return {"a": Entry([], seconds=list(seconds)), "b": Entry([], seconds=[1.0])}

        cases = {"one": case(0.5, 0.5, 90), "two": case(8.0)}
        report = text(Suite("s", "S", cases, [Ratio("a", "b", mean_target=2.5, worst_target=4)]))
        self.assertIn("mean: 2.00; the target of 2.5 is met", report)
        self.assertIn("worst (two): 8.00; the target of 4 is MISSED", report)


@unittest.skipIf(SANITIZED, "too slow under the sanitizers")
class Programs(CommandTest):
    def test_each_prints_its_expected_output(self):
        paths = [path for dialect in DIALECTS for path in PROGRAMS.glob("*" + dialect.extension)]
        for path in sorted(paths):
            with self.subTest(path.name):
                self.assertEqual(self.ml(path).stdout, expected_output(path))
