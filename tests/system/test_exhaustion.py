"""The commands when memory runs out, or what they print cannot be delivered."""
import signal
import subprocess

from tests.system.support import (FAMRUN, ML, CommandTest, has_translator, limit_memory,
                                  statistics, limits_memory)


@limits_memory
class MemoryTest(CommandTest):
    def test_a_gigabyte_is_enough_for_the_jit_and_deep_recursion(self):
        def compiled(**options):
            # With no threshold, what the JIT compiles would depend on the time.
            done = self.ml("--stats", "--jit-threshold=1000", **options, input="""
                val rec sum 0 == 0 | sum n == 1 + sum (n - 1); sum 10000000;""")
            self.assertIn("10000000 : int", done.stdout)
            stats = statistics(done.stderr)
            self.assertEqual(stats["jit.regions"] > 0, has_translator())
            return stats["jit.regions"], stats["jit.vax_bytes"]

        self.assertEqual(compiled(preexec_fn=limit_memory(976)), compiled())

    def test_the_top_level_outlives_running_out(self):
        for name, phrase in {
                "list": "let val rec grow l == grow (1 :: l) in grow nil end",
                "string": 'let val rec grow s == grow (s ^ s) in grow "a" end',
                "integer": "let val rec grow n == grow (n * n) in grow 3 end",
                "array": "array (0, 100000000, 0)"}.items():
            with self.subTest(name):
                done = self.ml(input=f"val kept == 7;\n{phrase};\nkept;\n", status=1,
                               preexec_fn=limit_memory(150))
                self.assertEqual((done.stdout, done.stderr), (
                    "> val kept == 7 : int\n\nException: collect\n\n  7 : int\n\n", ""))

    def test_a_phrase_too_large_to_compile_is_placed(self):
        for phrase in "[" + "1+1;" * 1000000 + "1]", "fun x. " + "x::" * 100000 + "nil":
            source = self.write("big.ml", f"val kept == 7;\n  {phrase};\nkept;\n")
            for arguments, answers in (([source], 0), (["-e", 'use "big.ml";'], 2)):
                done = self.ml(*arguments, status=1, preexec_fn=limit_memory(150))
                self.assertIn("big.ml:2:3: error: This phrase is too large to compile", done.stderr)
                self.assertEqual(done.stdout.count("7 : int"), answers)


class LostOutputTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.full = self.enterContext(open("/dev/full", "w"))
        self.write("a.ml", 'output(terminal, "x");')
        self.ml("-c", "a.ml")

    def test_a_full_disk_is_reported_once(self):
        for words in [[ML, "--help"], [FAMRUN, "--version"], [FAMRUN, "a.fam"], [ML, "-e", "1; 2"],
                      [ML, "--dialect=miniml", self.write("b", "val a = 1")]]:
            with self.subTest(words[1:]):
                done = self.command(*words, stdout=self.full, status=1)
                self.assertEqual(done.stderr.count("cannot write to standard output: No space"), 1)

    def test_lost_listings_fail_the_command(self):
        for words in [[ML, "--dump=fam", "a.ml"], [FAMRUN, "--stats", "a.fam"]]:
            self.command(*words, stderr=self.full, status=1)

    def test_a_top_level_stops_when_nobody_gets_its_answers(self):
        for ignores_signal, status in [(False, -signal.SIGPIPE), (True, 1)]:
            phrases = self.spawn("yes", "1;", stdout=subprocess.PIPE)
            top = self.spawn(ML, stdin=phrases.stdout, stdout=subprocess.PIPE,
                             stderr=subprocess.DEVNULL, restore_signals=not ignores_signal)
            top.stdout.close()
            self.assertEqual(top.wait(), status)
