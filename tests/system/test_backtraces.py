"""Backtraces that need more than a language test has: files, signals, modules and C."""
import signal
import subprocess
import time

from tests.system.support import ENGINES, ML, CommandTest


class BacktraceTest(CommandTest):
    def errors(self, *arguments: str, **options: str) -> list[str]:
        return self.ml(*arguments, status=1, backtraces=True, **options).stderr.splitlines()

    def test_functor_keeps_its_own_file(self) -> None:
        self.write("f.sml", "functor F (val n : int) = struct\n  fun f x = x div n\nend\n")
        self.write("main.sml",
                   'use "f.sml";\nstructure S = F (val n = 0);\nval x = 1 + S.f 1;\n')
        self.ml("-c", "main.sml", "-o", "main.fam")
        expected = ["uncaught exception Div", "  raised at f.sml:2 in f",
                    "    2 | fun f x = x div n", "  called from main.sml:3"]
        self.assertEqual(self.errors("main.sml"), expected)
        self.assertEqual(self.famrun("main.fam", status=1, backtraces=True).stderr.splitlines(),
                         expected)

    def test_nested_use_goes_on_to_its_caller(self) -> None:
        self.write("inner.sml", "\nval x = 1 div 0;\n")
        self.write("main.sml", 'fun load name = (use name; 1)\nval n = load "inner.sml";\n')
        self.assertEqual(self.errors("main.sml")[1:], [
            "  raised at inner.sml:2", "    2 | val x = 1 div 0;",
            "  called from main.sml:1 in load", "  called from main.sml:2"])

    def test_top_level_keeps_it_off_standard_output(self) -> None:
        done = self.ml("--dialect=unix", input="val f x == x div 0;\n1 + f 2;\n", status=None,
                       backtraces=True)
        self.assertNotIn("raised at", done.stdout)
        self.assertEqual(done.stderr, "  raised at stdin:1 in f\n    1 | val f x == x div 0;\n"
                                      "  called from stdin:2\n")

    def test_full_stack(self) -> None:
        self.write("main.sml", "fun deep n = 1 + deep (n + 1);\nval n = 1 + deep 0;\n")
        for engine in ENGINES:
            lines = self.errors(f"--engine={engine}", "--max-stack=8M", "main.sml")
            self.assertEqual((lines[1], lines[-1]),
                             ("  raised at main.sml:1 in deep", "  called from main.sml:2"))
            self.assertRegex(lines[-2], r"^  \.\.\. \d{6,} more times$")

    def test_cause(self) -> None:
        self.write("main.ml", 'file "/";\n')
        self.assertEqual(self.errors("main.ml")[:2], ["Exception: file", "  cause: Is a directory"])

    def test_interrupt(self) -> None:
        self.write("main.sml", 'fun spin n = if n < 0 then 0 else spin (n mod 7 + 1)\n'
                               'val () = (print "ready\\n"; TextIO.flushOut TextIO.stdOut);\n'
                               'val n = 1 + spin 1 + spin 2;\n')
        for engine in ENGINES:
            process = self.spawn(ML, f"--engine={engine}", "main.sml", stdout=subprocess.PIPE,
                                 stderr=subprocess.PIPE)
            assert process.stdout is not None
            process.stdout.readline()
            self.wait_until_busy(process.pid)
            process.send_signal(signal.SIGINT)
            lines = process.communicate()[1].splitlines()
            self.assertEqual((lines[1], lines[-1]),
                             ("  raised at main.sml:1 in spin", "  called from main.sml:3"))

    def wait_until_busy(self, pid: int) -> None:
        """Until it has had 50 ms of user time more."""
        def ticks() -> int:
            with open(f"/proc/{pid}/stat", encoding="utf-8") as status:
                return int(status.read().split()[13])
        start = ticks()
        while ticks() < start + 5:
            time.sleep(0.01)
