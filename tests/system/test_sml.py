"""Standard ML as a product: its commands and files, its images, and its limits."""
from bench.tool import generated_sml

from .support import BUILD, ENGINES, FAMRUN, CommandTest

UNIX = '{ a comment }\nval rec f 0 == 1 | f n == n * f (n - 1);\n' \
       'output(terminal, stringofint (f 25) ^ "\\L");\n'
FACTORIAL = "15511210043330985984000000\n"


class ChoosingTheDialect(CommandTest):
    def test_famsml_is_a_top_level(self):
        done = self.command(BUILD / "famsml", input="fun f x = x + 1;\nf 2;\n")
        self.assertEqual(done.stdout, "val f = fn : int -> int\nval it = 3 : int\n")
        self.assertEqual(self.command(BUILD / "famsml", "-e", "~1.0").stdout,
                         "val it = ~1.0 : real\n")

    def test_each_extension(self):
        for name in ("a.sml", "a.sig", "a.fun", "a.ML", "a.SML"):
            self.assertEqual(self.ml(self.write(name, 'val () = print "yes"')).stdout, "yes")

    def test_a_unix_program_under_those_extensions_still_runs(self):
        self.write("lib.ML", "val n == 25;")
        for text in (UNIX, "1 + 2;\n" + UNIX, "import System;\n" + UNIX,
                     'use "lib.ML";\n' + UNIX.replace("25", "n")):
            for name in ("a.sml", "a.ML"):
                done = self.ml(self.write(name, text))
                self.assertEqual((done.stdout, done.stderr), (FACTORIAL, ""))
            self.ml("-c", "a.ML")
            self.assertEqual(self.command(FAMRUN, "a.fam").stdout, FACTORIAL)

    def test_an_error_in_standard_ml_is_reported_once(self):
        self.write("lib.sml", 'val () = print "once";')
        done = self.ml(self.write("a.sml", 'use "lib.sml"; missing 1;'), status=1)
        self.assertEqual(done.stdout, "once")
        self.assertIn("a.sml:1:16: error: Unbound Identifier: missing", done.stderr)


class Use(CommandTest):
    def test_the_current_folder_comes_first_and_then_each_user(self):
        self.write("a.sml", 'print "here ";')
        self.write("src/a.sml", 'print "wrong ";')
        self.write("src/deep/b.sml", 'use "c.sml"; use "d.sml";')
        self.write("src/deep/c.sml", 'print "beside ";')
        self.write("src/d.sml", 'print "above";')
        self.write("src/main.sml", 'use "a.sml"; use "deep/b.sml";')
        self.assertEqual(self.ml("src/main.sml").stdout, "here beside above")
        self.ml("-c", "src/main.sml", "-o", "main.fam")
        self.assertEqual(self.command(FAMRUN, "main.fam").stdout, "here beside above")

    def test_an_error_stops_every_file(self):
        self.write("bad.sml", 'print "a";\nval x = 1 + "";\nprint "b";')
        done = self.ml(self.write("a.sml", 'val () = (use "bad.sml"; print "c");'), status=1)
        self.assertEqual(done.stdout, "a")
        self.assertEqual(done.stderr.count("error"), 1)
        self.assertIn("bad.sml:2:", done.stderr)

    def test_a_file_that_uses_itself(self):
        done = self.ml(self.write("a.sml", 'val () = app use ["a.sml"];'), status=1)
        self.assertIn("more than 100 deep", done.stderr)

    def test_an_image_refuses_any_other_use(self):
        done = self.ml("-c", self.write("a.sml", 'val () = app use ["b.sml"];'), status=1)
        self.assertIn("a.sml:1:14: error: An image has no compiler", done.stderr)


class Cost(CommandTest):
    def test_an_image_holds_only_what_is_reached(self):
        self.ml("-c", self.write("a.sml", generated_sml.SCRIPT))
        self.assertLess((self.folder / "a.fam").stat().st_size, 30_000)
        self.assertEqual(self.command(FAMRUN, "a.fam").stdout, "1, 2, 3\n")

    def test_large_programs_of_each_shape(self):
        for name, (generate, size) in generated_sml.GROWTH.items():
            source, result = generate(size)
            with self.subTest(name):
                self.assertEqual(self.ml(self.write("a.sml", source)).stdout, f"{result}\n")

    def test_what_doubles_at_each_step_is_refused(self):
        def doubling(first, step, last=""):
            return first + "".join(step.format(i + 1, i) + "\n" for i in range(60)) + last

        for source, message in [
            (doubling("functor F0 () = struct val x = 1 end\n",
                      "functor F{0} () = let structure A = F{1} () in F{1} () end",
                      "structure S = F60 ()"), "expand to over 16 MiB"),
            (doubling("signature S0 = sig end\n",
                      "signature S{0} = sig structure A : S{1} structure B : S{1} end"),
             "too large"),
            ("fun f (" + ", ".join(["(0 | 1)"] * 60) + ") = 0 | f _ = 1", "combine in more than"),
        ]:
            self.assertIn(message, self.ml(self.write("a.sml", source), status=1).stderr)

    def test_a_value_dies_with_the_last_module_that_holds_it(self):
        def round(n):
            return (f"structure A = struct val big = Array.array (1000000, {n}) end;\n"
                    "functor F () = struct val n = Array.sub (A.big, 0) end;\n"
                    "structure B = A; structure A = struct end; structure B = A;\n"
                    "structure C = F (); print (Int.toString C.n);\n")

        self.write("a.sml", "".join(map(round, range(10))))
        for engine in ENGINES:
            done = self.ml(f"--engine={engine}", "--max-heap=16M", "a.sml")
            self.assertEqual(done.stdout, "0123456789")


class FailedExpansion(CommandTest):
    def test_the_top_level_goes_on_after_an_expansion_fails(self):
        count = 12000
        chain = "".join(f"functor F{i + 1} () = F{i} (val y = 1 + 2)\n" for i in range(count))
        text = (f"local functor F0 () = struct end {chain} in functor F () = F{count} () end;\n"
                "structure A = F (val z = 1);\nstructure B = struct val x = 1 + 2 end;\nB.x;\n")
        done = self.ml("--dialect=sml", input=text, status=1)
        self.assertEqual(done.stderr.count("error:"), 1)
        self.assertIn("nested too deeply", done.stderr)
        self.assertTrue(done.stdout.endswith("val it = 3 : int\n"))
