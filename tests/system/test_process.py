"""The process as Unix sees it: how Ctrl-C ends it, its limits, and its locale."""
import os
import resource
import signal
import subprocess

from tests.runner.common import without_backtraces
from tests.system.support import (ENGINES, FAMRUN, ML, CommandTest, has_translator, limit,
                                  statistics, limits_memory)

READY = 'import System Foreign; val ready () == (output(terminal, "ready\\L"); flush terminal);\n'
SPIN = "(ready (); while true do ())"
RAISE = 'foreign "" "raise" (takes cint (returns cint)) 2'


class InterruptTest(CommandTest):
    def interrupted(self, *words, input=""):
        """The status, and the rest of the output."""
        process = self.spawn(*words, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                             stderr=subprocess.STDOUT)
        process.stdin.write(input)
        process.stdin.close()
        while process.stdout.readline() not in ("ready\n", ""):
            pass
        process.send_signal(signal.SIGINT)
        return process.wait(), without_backtraces(process.stdout.read()).strip()

    def script(self, source):
        return self.write("test.ml", READY + source)

    def test_a_program_dies_of_the_signal(self):
        self.ml("-c", self.script(SPIN + '; output(terminal, "more");'))
        for words in [[ML, f"--engine={engine}", "test.ml"] for engine in ENGINES] + [
                [FAMRUN, "test.fam"], [ML, "-e", READY + SPIN],
                [ML, self.write("user.ml", 'use "test.ml";')],
                [ML, self.write("again.ml", READY + SPIN + " ?\\ e. escape e;")]]:
            self.assertEqual(self.interrupted(*words), (-signal.SIGINT, "Exception: interrupt"))

    def test_a_pipe_of_phrases_carries_on(self):
        self.assertEqual(self.interrupted(ML, input=f"{READY}{SPIN};\n")[0], -signal.SIGINT)
        self.assertEqual(self.interrupted(ML, input=f"{READY}{SPIN};\n7;\n"),
                         (1, "Exception: interrupt\n\n  7 : int"))

    def test_a_trapped_or_pretended_interrupt_is_no_death(self):
        self.assertEqual(self.interrupted(ML, self.script(SPIN + " ? ();")), (0, ""))
        self.assertEqual(self.interrupted(ML, self.script(SPIN + " ? exit 130;")), (130, ""))
        self.assertEqual(self.interrupted(ML, self.script(SPIN + ' ? escape "no";'))[0], 1)
        self.ml(self.script('escape "interrupt" : unit;'), status=1)

    def test_during_the_last_call_to_c(self):
        for engine in ENGINES:
            for source in (f"{RAISE};", f"({RAISE}; exit 0 : unit);"):
                self.ml(f"--engine={engine}", self.script(source), status=-signal.SIGINT)
            self.ml(f"--engine={engine}", self.script(f"{RAISE} ? exit 7;"), status=7)

    def test_during_the_last_operation_on_integers(self):
        for ending in ("", "; exit 0 : unit"):
            script = self.script(f"""
                val rec square (n, 0) == n | square (n, k) == square (n * n, k - 1);
                val n == square (3, 22);
                (ready (); stringofint n{ending});""")
            self.assertEqual(self.interrupted(ML, script)[0], -signal.SIGINT)


class LimitTest(CommandTest):
    def test_children_get_the_stack_limit_that_was_given(self):
        def lower():
            hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, hard))

        done = self.ml(self.write("test.ml", f"""
            import Text Foreign;
            foreign "" "system" (takes cstring (returns cint)) "ulimit -s";
            {"(" * 5000} output(terminal, readall (channel "ulimit -s")) {")" * 5000};
        """), preexec_fn=lower)
        self.assertEqual(done.stdout, "1024\n1024\n")

    @limits_memory
    def test_a_limit_on_data_leaves_room_for_the_jit(self):
        for megabytes in 64, 300, 2000:
            done = self.ml("--stats", "--jit-threshold=10", "-e",
                           "val rec down 0 == 0 | down n == down (n - 1); down 1000;",
                           preexec_fn=limit(resource.RLIMIT_DATA, megabytes << 20))
            self.assertEqual(statistics(done.stderr)["jit.host_bytes"] > 0, has_translator())


@limits_memory
class ControlGroupTest(CommandTest):
    """The groups are mock files, which a preloaded `open` gives in place of the system's."""
    QUOTA = 96 << 20
    REDIRECT = """
        #include <fcntl.h>
        #include <string.h>
        int open64(const char *path, int flags, ...) {
            return openat(AT_FDCWD, path + (strstr(path, "/cgroup") != NULL), flags, 0666);
        }
        int open(const char *path, int flags, ...) { return open64(path, flags); }"""

    def setUp(self):
        super().setUp()
        self.command("cc", "-shared", "-fPIC", "-o", "mock.so", self.write("a.c", self.REDIRECT))

    def confined(self, source, *options):
        """The answers, and the most memory that was resident."""
        done = self.command("env", "time", "-qf%M", "env", "LD_PRELOAD=./mock.so", ML, *options,
                            input=source, status=None)
        return done.stdout + done.stderr, int(done.stderr.split()[-1]) << 10

    def test_each_layout_is_read(self):
        big = "arraysize (array (0, 10000000, 0));"
        for groups, file in (("0::/\n", "memory.max"), ("0::/a/b\n", "a/b/memory.max"),
                             ("0::/a/b\n", "a/memory.max"),
                             ("5:cpu:/\n4:memory:/a\n0::/\n", "memory/a/memory.limit_in_bytes"),
                             ("4:memory:/outside/us\n", "memory/memory.limit_in_bytes")):
            self.write("proc/self/cgroup", groups)
            self.write(f"sys/fs/cgroup/{file}", f"{self.QUOTA}\n")
            self.assertIn("Exception: collect", self.confined(big)[0])
            self.assertIn("10000000 : int", self.confined(big, "--max-heap=50M")[0])
            self.write(f"sys/fs/cgroup/{file}", "max\n" if "max" in file else f"{2**63 - 4096}\n")
            self.assertIn("10000000 : int", self.confined(big)[0])

    def test_running_out_stays_within_the_quota(self):
        self.write("proc/self/cgroup", "0::/\n")
        self.write("sys/fs/cgroup/memory.max", f"{self.QUOTA}\n")
        for phrase, answer in (
                ("let val rec grow l == grow (1 :: l) in grow nil end", "Exception: collect"),
                ("let val rec deep n == 1 + deep n in deep 0 end", "Exception: stack"),
                ("let val rec both l == 1 + (both (0 :: l) ?? [\"stack\"] both (rev l @ l)) "
                 "in both nil end", "Exception: collect"),
                ("let val rec grow n == grow (n * n) in grow 3 end", "Exception: collect"),
                ('file "/dev/zero"', "Exception: collect"),
                ("fun x. " + "x+" * 1000000 + "x", "too large to compile")):
            with self.subTest(phrase[:40]):
                shown, resident = self.confined(phrase + ";\n7;\n")
                self.assertIn(answer, shown)
                self.assertIn("7 : int", shown)
                self.assertLess(resident, self.QUOTA)


class LocaleTest(CommandTest):
    def test_only_c_functions_heed_the_locale(self):
        self.command("localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "comma")
        done = self.ml("--stats", env=os.environ | {"LOCPATH": str(self.folder), "LC_ALL": "comma"},
                       input="""
            import Foreign Real;
            foreign "" "setlocale" (takes cint (takes cstring (returns cstring))) 6 "";
            stringofreal (realofstring "3.75");
            stringofreal (foreign "" "atof" (takes cstring (returns cdouble)) "2,5");
        """)
        self.assertIn('"3.75" : string', done.stdout)
        self.assertIn('"2.5" : string', done.stdout)
        self.assertRegex(done.stderr, r"time.gc: 0\.")
