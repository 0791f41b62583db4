"""Modules as files: separate compilation, the search for them, and images that carry them."""
import os

from tests.runner.common import ROOT
from tests.system.support import ENGINES, CommandTest


def printing(modules, expression):
    return f"import {modules}; output(terminal, {expression});"


class ModuleTest(CommandTest):
    def define(self, name, body, folder="."):
        """Compiles a module in a process of its own, and returns its file."""
        (self.folder / folder).mkdir(exist_ok=True)
        self.ml("-e", f"module {name} body {body} end;", cwd=self.folder / folder)
        return self.folder / folder / (name.strip('"') + ".fam")

    def output(self, source, path="main.ml", **options):
        self.write(path, source)
        return self.ml(path, **options).stdout

    def check_link_failure(self, source, *reasons):
        self.write("main.ml", source)
        for options in ([], ["-c"]):
            done = self.ml(*options, "main.ml", status=1)
            self.assertEqual(done.stdout, "")
            *lines, excerpt, _, exception = done.stderr.splitlines()
            self.assertEqual(lines, ["main.ml:1:8: error: " + reasons[0], *reasons[1:]])
            self.assertEqual((excerpt.strip(), exception), (source, "Exception: link"))

    def test_types_and_values_are_shared_across_compilations(self):
        self.define("A", """abstype t == t of string with val into s == t s and out (t s) == s end;
                            type u == u of t; val cell == (output(terminal, "A "); ref "")""")
        self.define("B", "export abstype t val put from import A; val put s == into s end")
        self.define("C", 'import A; val get (u x) == out x ^ !cell')
        source = 'import B C; let import A in cell := "!" end; output(terminal, get (u (put "x")));'
        self.assertEqual(self.output(source), "A x!")

    def test_versions_across_compilations(self):
        self.define("P", "abstype t == t of int with val zero == t 0 and show (t n) == "
                         "stringofint n end")
        self.define("Q", "export val q from import P; val q == show zero end")
        self.define("P", 'abstype t == t of string | u with val show (t s) == s '
                         'and zero == t "none" end')
        self.assertEqual(self.output(printing("Q", "q")), "none")
        self.define("P", "val zero == 0")
        self.check_link_failure("import Q;", "Module Q must be compiled")
        (self.folder / "P.fam").unlink()
        self.check_link_failure("import Q;", "Module P must be compiled",
                                f"I looked for {self.folder.resolve()}/P.fam, ./P.fam",
                                "Run ml -c on the file that defines it, or add its folder to "
                                "FAM_PATH")

    def test_a_missing_module_is_traced_to_its_source(self):
        self.write("src/A.ml", "module A body val a == 1 end;")
        self.write("src/main.ml", "import A;")
        done = self.ml("src/main.ml", status=1, env=os.environ | {"FAM_PATH": "one:two/"})
        self.assertEqual(done.stderr.splitlines()[:3], [
            "src/main.ml:1:8: error: Module A must be compiled",
            "I looked for src/A.fam, ./A.fam, one/A.fam, two/A.fam", "Run: ml -c src/A.ml"])
        self.ml("-c", "src/A.ml")
        self.ml("src/main.ml")

    def test_a_module_older_than_its_source_gets_a_warning(self):
        source = self.write("A.ml", 'module A body val a == "old" end;')
        self.write("B.ml", "module B includes A body end;")
        self.write("main.ml", "import B; " + printing("A", "a"))
        self.ml("-c", "A.ml", "B.ml")
        self.assertEqual(self.ml("main.ml").stderr, "")
        source.write_text('module A body val a == "new" end;')
        os.utime(self.folder / "A.fam", (0, 0))
        for options, output in (([], "old"), (["-c"], "")):
            done = self.ml(*options, "main.ml")
            self.assertEqual(done.stdout, output)
            self.assertRegex(done.stderr, "^main.ml:1:8: warning: Module A is older than .*/A.ml")
            self.assertEqual(done.stderr.count("warning"), 1)
        self.assertEqual(self.ml("-c", "main.ml", "A.ml").stderr, "")
        self.assertEqual(self.famrun("main.fam").stdout, "new")

    def test_files_are_compiled_in_the_order_of_their_imports(self):
        files = {"A.ml": 'module A body val a == "a" { import C } end;',
                 "B.ml": 'module B body val b () == let import System, "A" in a ^ "b" end end;',
                 "C.ml": 'module C includes B body val c == b () ^ "c" end;',
                 "Unused.ml": "module Unused includes A body end;",
                 "main.ml": 'use "imports.ml"; output(terminal, c);'}
        self.write("imports.ml", "import C;")
        for name, text in files.items():
            self.write(name, text)
        names = list(files)
        for order in [names[::-1], *(names[i:] + names[:i] for i in range(len(names)))]:
            with self.subTest(order):
                for file in self.folder.glob("*.fam"):
                    file.unlink()
                self.ml("-c", *order)
                self.assertEqual(self.famrun("main.fam").stdout, "abc")

    def test_other_files_keep_their_order(self):
        self.write("one.ml", 'val s == "1";')
        self.write("two.ml", 'import M; val s == s ^ m;')
        self.write("three.ml", "output(terminal, s);")
        self.write("modules.ml", 'module M body val m == "2" end;')
        self.ml("-c", "one.ml", "two.ml", "modules.ml", "three.ml")
        self.assertEqual(self.famrun("three.fam").stdout, "12")

    def test_files_that_need_each_other_are_named(self):
        self.write("A.ml", "module A includes B body end;")
        self.write("B.ml", "module B includes A body end;")
        self.assertRegex(self.ml("-c", "A.ml", "B.ml", status=1).stderr,
                         "circle: B.ml needs module A of A.ml")

    def test_a_module_of_the_program_may_be_called_lib(self):
        self.define("lib", 'val mine == "mine"')
        self.assertEqual(self.output(printing("lib", "mine")), "mine")

    def test_search_order(self):
        files = [self.define("System", f'val place == "{place}"', folder) for place, folder in
                 [("beside", "src"), ("current", "."), ("first", "one"), ("second", "two")]]
        environment = os.environ | {"FAM_PATH": "absent:one:two"}
        for file, place in zip(files, ["beside", "current", "first", "second"]):
            source = printing("System", "place")
            self.assertEqual(self.output(source, "src/main.ml", env=environment), place)
            file.unlink()
        source = printing("System", "programname ()")
        self.assertEqual(self.output(source, "src/main.ml", env=environment), "src/main.ml")

    def test_paths_name_modules(self):
        self.define("Cell", 'type t == t; val cell == ref "old"', "lib")
        self.define("User", "import Cell; val read t == !cell", "lib")
        self.define('"lib/Third"', 'val third == "3"')
        source = f"""import "lib/User" "lib/Third" "{self.folder}/lib/../lib/Cell";
                     cell := "new"; output(terminal, read t ^ third);"""
        self.assertEqual(self.output(source), "new3")

    def test_an_image_carries_its_modules(self):
        self.define("Inner", 'import Real; val root == stringofreal (sqrt (real 4))', "lib")
        self.define("Outer", "val late () == let import Inner in root end", "lib")
        self.write("main.ml", 'module Own body val own == "!" end;'
                   + printing('"lib/Outer" Own System', "late () ^ own ^ hd (arguments ())"))
        self.assertEqual(self.ml("-c", "main.ml").stdout, "")
        for file in ["lib/Inner.fam", "lib/Outer.fam", "main.ml"]:
            (self.folder / file).unlink()
        self.define("Own", 'val own == "from another file"')
        for engine in ENGINES:
            self.assertEqual(self.famrun(f"--engine={engine}", "main.fam", "a").stdout, "2.0!a")

    def test_compiling_a_file_of_modules_gives_modules(self):
        self.write("A.ml", 'module A body val a == (output(terminal, "ran "); "a") end;')
        self.assertEqual(self.ml("-c", "A.ml").stdout, "")
        self.assertEqual(self.output(printing("A", "a")), "ran a")
        (self.folder / "out").mkdir()
        self.ml("-c", "A.ml", "-o", "out/A.fam")
        self.assertEqual(self.output(printing('"out/A"', "a")), "ran a")
        self.assertIn("can be imported but not run", self.famrun("A.fam", status=2).stderr)

    def test_an_image_neither_replaces_a_module_nor_holds_two_of_it(self):
        self.write("A.ml", 'module A body val a == "a" end; import A;')
        self.assertIn("one of the program's modules", self.ml("-c", "A.ml", status=2).stderr)
        self.assertEqual(self.output(printing("A", "a")), "a")
        self.write("twice.ml", "import A; module A body end;")
        self.assertIn("already been imported", self.ml("-c", "twice.ml", status=1).stderr)

    def test_the_same_source_gives_the_same_bytes(self):
        source = "module A includes Real Foreign body type 'a t == t of 'a; val f x == t x end;"
        self.ml("-e", source)
        first = (self.folder / "A.fam").read_bytes()
        self.ml("-e", "import System Foreign; type u == u; val x == ref nil;" + source)
        self.assertEqual((self.folder / "A.fam").read_bytes(), first)

    def test_a_failed_compilation_leaves_the_old_file(self):
        self.define("A", 'val a == "old"')
        self.ml("-e", "module A body val a == 1 + true end;", status=1)
        self.assertEqual(self.output(printing("A", "a")), "old")
        done = self.ml("-e", 'module "absent/A" body end;', status=1)
        self.assertIn("error: Cannot write absent/A.fam: No such file", done.stderr)

    def test_a_damaged_file_is_refused(self):
        file = self.define("A", "val a == 1")
        whole = file.read_bytes()
        for content, reason in [(whole[:10], "the image is truncated"),
                                (whole[:-1] + bytes([whole[-1] ^ 1]),
                                 "the image is damaged: its checksum is wrong")]:
            file.write_bytes(content)
            self.check_link_failure("import A;", f"A.fam: {reason}", "Module A must be compiled")

    def test_modules_compiled_by_the_first_version(self):
        source = printing("Everything Drawing", '(draw house; input(log, 6)) ^ " " ^ stringofint '
                          "(area (hd (!(remember house))) + area (box (5, 2)))")
        environment = os.environ | {"FAM_PATH": str(ROOT / "tests/fixtures")}
        self.assertEqual(self.output(source, env=environment), "black3 24")

    def test_overloaded_operators_are_not_shown_as_polymorphic(self):
        answers = self.ml("-e", "import Real;").stdout.splitlines()
        self.assertIn("| val < : ('a # 'a) -> bool, for int or real", answers)
        self.assertIn("| val ltreal : (real # real) -> bool", answers)

    def test_real_arithmetic_is_compiled_in_line(self):
        self.write("main.ml", "import Real; val f (x, y) == sqrt x * y + x;")
        listing = self.ml("--dump=fam", "main.ml").stderr
        for instruction in ["RealSqrt", "RealMultiply", "RealAdd"]:
            self.assertIn(instruction, listing)
        self.assertNotIn("Apply", listing)
