"""The options, modes and exit statuses of ml and famrun."""
from tests.system.support import CommandTest

GREETING = 'output(terminal, "hello\\L");\n'


class ModesTest(CommandTest):
    def test_text_is_answered(self):
        done = self.ml("-e", "val a == 2 and f x == x; a + 1")
        self.assertEqual(done.stdout, "> val a == 2 : int\n| val f : 'a -> 'a\n\n  3 : int\n\n")

    def test_pipe_carries_on_after_a_failure_but_reports_it(self):
        done = self.ml(input="hd [];\n2;\n", status=1)
        self.assertEqual(done.stdout, "Exception: hd\n\n  2 : int\n\n")

    def test_script_is_silent_and_stops_at_the_first_error(self):
        self.write("a.ml", "val a == 1;\n" + GREETING + "a + true;\n" + GREETING)
        done = self.ml("a.ml", status=1)
        self.assertEqual(done.stdout, "hello\n")
        self.assertEqual(done.stderr.splitlines(), [
            "a.ml:3:5: error: Type Clash in: (a + true)", "Looking for :  int",
            "I have found : bool", "    a + true;", "        ^~~~",
            "a.ml:3:3: note: This has the type (int # int) -> int", "    a + true;", "      ^"])

    def test_options_after_a_script_are_its_own(self):
        self.write("a.ml", GREETING)
        self.assertEqual(self.ml("a.ml", "--version").stdout, "hello\n")

    def test_compiling_runs_nothing_and_takes_in_used_files(self):
        self.write("src/a.ml", 'use "b.ml"; escape reason;')
        self.write("src/b.ml", 'val reason == "over"; ' + GREETING)
        self.assertEqual(self.ml("-c", "src/a.ml").stdout, "")
        done = self.famrun("src/a.fam", status=1)
        self.assertEqual((done.stdout, done.stderr), ("hello\n", "Exception: over\n"))

    def test_several_files_compile_to_one_program(self):
        self.write("A.ml", 'module A body val word == "hello" end;')
        self.write("b.ml", "import A;")
        self.write("c.ml", "output(terminal, word);")
        self.ml("-c", "A.ml", "b.ml", "c.ml")
        (self.folder / "A.fam").unlink()
        self.assertEqual(self.famrun("c.fam").stdout, "hello")
        self.assertIn("source file", self.ml("-c", "A.ml", "b.ml", "-o", "A.ml", status=2).stderr)
        self.assertIn("absent.ml", self.ml("-c", "absent.ml", "c.ml", status=2).stderr)
        self.assertIn("c.ml:1:18: error", self.ml("-c", "c.ml", "A.ml", status=1).stderr)

    def test_failed_compilation_leaves_the_old_image(self):
        self.write("a.ml", "1 + true;")
        image = self.write("a.fam", "old")
        self.ml("-c", "a.ml", "-o", "a.fam", status=1)
        self.assertEqual(image.read_text(), "old")

    def test_image_never_replaces_its_source(self):
        source = self.write("a.ml", GREETING)
        self.assertIn("source file", self.ml("-c", "a.ml", "-o", "./a.ml", status=2).stderr)
        self.assertEqual(source.read_text(), GREETING)

    def test_file_that_uses_itself_is_stopped(self):
        self.write("a.ml", 'use "a.ml"; use "a.ml";')
        done = self.ml(input='use "a.ml"; 7;', status=1)
        self.assertEqual(done.stderr.count("Cannot open file: a.ml"), 1)
        self.assertIn("7 : int", done.stdout)

    def test_hidden_top_level_values_are_collected(self):
        self.ml("--max-heap=32M", input="val a == array(0, 1000000, 0);\n" * 50)

    def test_the_code_of_phrases_that_allocate_nothing_is_collected(self):
        done = self.ml("--stats", input="val a == 1;\n" * 10000)
        self.assertRegex(done.stderr, r"gc.major: [1-9]")


class OptionsTest(CommandTest):
    def test_bad_usage_names_its_cause(self):
        for arguments, cause in [
                (["--engine=z80"], "z80"), (["--dialect=cobol"], "cobol"), (["--what"], "--what"),
                (["--max-heap=12Q"], "12Q"), (["--max-stack=-1"], "-1"), (["-e"], "-e needs"),
                (["--jit-threshold=0"], "threshold"), (["--dump=fam,cat"], "cat"),
                (["-c"], "one source file"), (["-o", "x"], "-o goes with -c"),
                (["absent.ml"], "No such file")]:
            with self.subTest(arguments):
                self.assertIn(cause, self.ml(*arguments, status=2).stderr)
        self.assertIn("name an image", self.famrun(status=2).stderr)

    def test_help_and_version(self):
        for run in self.ml, self.famrun:
            self.assertIn("--max-heap=SIZE", run("--help").stdout)
            self.assertRegex(run("--version").stdout, r"Fam ML\) \d+\.\d+")

    def test_listings_and_statistics_leave_the_output_alone(self):
        done = self.ml("--dump=ast,types,match,fam", "--stats", "-e", "fun [x]. 1 + x * 2;")
        self.assertEqual(done.stdout, "  fun : int list -> int\n\n")
        for part in ["(apply + (tuple 1 (apply * (tuple x 2))))", "it : int list -> int",
                     "match on line 1", "Multiply", "gc.minor: "]:
            self.assertIn(part, done.stderr)
