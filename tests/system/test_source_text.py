"""Source as people save it and type it, its mistakes, and the limits on its size."""
import subprocess

from tests.system.support import ML, CommandTest

PROGRAM = '{ é }\nval s == "a\nb é";\noutput(terminal, s);\n\tnoway;'


class EncodingTest(CommandTest):
    def test_every_way_of_saving_gives_the_same_result(self):
        self.write("é a.ml", PROGRAM + "\n")
        clean = self.ml("é a.ml", status=1)
        self.assertEqual(clean.stdout, "a\nb é")
        self.assertTrue(clean.stderr.startswith("é a.ml:5:2: error: Unbound Identifier: noway"))
        for name, content in {
                "no newline": PROGRAM.encode(),
                "CRLF": PROGRAM.replace("\n", "\r\n").encode(),
                "CR": PROGRAM.replace("\n", "\r").encode(),
                "form feed": PROGRAM.replace("val ", "val\f").encode(),
                "#!": PROGRAM.replace("{ é }", "#!/usr/bin/env ml").encode(),
                "UTF-8 mark": PROGRAM.encode("utf-8-sig"),
                "UTF-16LE": ("\ufeff" + PROGRAM.replace("\n", "\r\n")).encode("utf-16-le"),
                "UTF-16BE": ("\ufeff" + PROGRAM).encode("utf-16-be")}.items():
            with self.subTest(name):
                path = self.write("é a.ml", content)
                done = self.ml("é a.ml", status=1)
                self.assertEqual((done.stdout, done.stderr), (clean.stdout, clean.stderr))
                piped = subprocess.run([ML], input=path.read_bytes(), capture_output=True)
                self.assertIn('val s == "a\\Lb é"', piped.stdout.decode())
                self.assertIn(b"stdin:5:2: error", piped.stderr)

    def test_a_string_that_latin_1_changes_gets_a_warning(self):
        path = self.write("a.ml", PROGRAM.encode("latin-1") + b'\n"plain"; { \xe9 }\n')
        done = self.ml("a.ml", status=1)
        self.assertEqual(done.stdout, "a\nb é")
        self.assertRegex(done.stderr, "^a.ml:2:10: warning: .* a line that is not UTF-8\n")
        self.assertIn("a.ml:5:2: error: Unbound Identifier: noway", done.stderr)
        piped = subprocess.run([ML], input=path.read_bytes(), capture_output=True)
        self.assertIn('val s == "a\\Lb é"', piped.stdout.decode())
        self.assertEqual(piped.stderr.count(b"warning"), 1)

    def test_each_line_may_have_its_own_encoding(self):
        self.write("a.ml", 'output(terminal, "é€");\n'.encode()
                   + 'output(terminal, "ü€“");\n'.encode("cp1252"))
        self.assertEqual(self.ml("a.ml").stdout, "é€ü€“")

    def test_rich_text_is_no_comment(self):
        self.write("a.ml", r"{\rtf1\ansi 1 + 1;}")
        self.assertIn("save it as plain text", self.ml("a.ml", status=2).stderr)

    def test_an_extension_may_be_in_capitals(self):
        self.assertEqual(self.ml(self.write("A.LCF", "print_int 3;;")).stdout, "3")

    def test_a_comment_that_lacks_its_mark_is_traced_back(self):
        for words, message in [("second", "1:1: error: Syntax Error: This comment is never closed"),
                               ("2) next", "(?s:.*)comment that starts on line 1 runs past")]:
            self.write("a.lcf", f"% first\nlet a = 1;;\n% {words} %\nlet b = 2;;\n")
            self.assertRegex(self.ml("a.lcf", status=1).stderr, f"^a.lcf:{message}")

    def test_bad_text_is_named(self):
        for text, place, cause in [
                ("1 + 2 };", "1:7", "character } has no meaning"),
                ("(* note *) 1;", "1:2", ".*\nA comment goes between { and }"),
                ("fun f x = x + 1;", "1:1", '.*\nA function is declared with "val"'),
                ("type t == leaf | node of t;", "1:26", ".*\n.*only in a recursive declaration"),
                ("1 – 2;", "1:3", "dash"), ('1;\n  "ab;\n2;', "2:3", "string is never closed"),
                ('size "a;\nsize "b";\nsize "c";', "1:6", "string is never closed"),
                ('size "a;\nsize "if";', "2:7", "(?s:.*)string that starts on line 1 runs past"),
                ("1; { a { b }\n2;", "1:4", "comment is never closed")]:
            with self.subTest(text):
                self.write("a.ml", text)
                self.assertRegex(self.ml("a.ml", status=1).stderr, f"^a.ml:{place}: error.*{cause}")


class PhraseTest(CommandTest):
    def test_a_syntax_error_costs_one_phrase(self):
        for bad in ["val x == (1 + 2;", "let val a == ; val b == 2 in a end;", "[1; 2; +; 4];",
                    "1 + 2);", "let val a == (1 in a end;", '"open;', "if 1 then 2;", "“a”;",
                    "local\nval a == +;\nval b == 2\nin\nval c == b\nend;"]:
            with self.subTest(bad):
                done = self.ml(input=bad + "\nval next == 7;\n", status=1)
                self.assertEqual(done.stderr.count("error:"), 1)
                self.assertEqual(done.stdout.strip(), "> val next == 7 : int")

    def test_a_phrase_runs_before_the_next_is_read(self):
        with subprocess.Popen([ML], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, text=True) as top:
            for phrase, answer in [("1 +\n2;\n", "  3 : int\n\n"), ("1 +;\n", "\n"),
                                   ("it;\n", "  3 : int\n\n")]:
                top.stdin.write(phrase)
                top.stdin.flush()
                self.assertEqual(top.stdout.read(len(answer)), answer)

    def test_a_rejected_phrase_leaves_no_trace(self):
        done = self.ml(input="val r == ref []; (r := [1]; 1 + true); r := [true];"
                             "(infix f; val g == h); val f == 1;", status=1)
        self.assertEqual(done.stderr.count("error:"), 2)
        self.assertIn("val f == 1", done.stdout)

    def test_a_phrase_that_escapes_still_fixes_weak_variables(self):
        done = self.ml(input='val r == ref []; (r := [1]; escape "x"); size (hd (!r));', status=1)
        self.assertIn("Type Clash", done.stderr)

    def test_a_close_name_is_suggested(self):
        self.assertIn("Did you mean length?", self.ml("-e", "lenght []", status=1).stderr)


class SizeTest(CommandTest):
    def last_answer(self, text, status=0):
        return self.ml(input=text, status=status).stdout.split("\n")[-3].strip()

    def test_long_forms_are_flat(self):
        many = ["x"] * 30000
        for body in ["+".join(many), f"length [{';'.join(many)}]",
                     f"length ({'::'.join(many)}::nil)", f"({';'.join(many)}; 30000)"]:
            with self.subTest(body[:12]):
                self.assertEqual(self.last_answer(f"val f x == {body}; f 1;"), "30000 : int")

    def test_a_long_chain_keeps_its_order_and_precedence(self):
        terms = " - ".join(["next() * 2"] * 500)
        self.assertEqual(
            self.last_answer(f"val n == ref 0; val next() == (n := !n + 1; !n); {terms};"),
            f"~{sum(range(2, 501)) * 2 - 2} : int")

    def test_deep_nesting_works_up_to_the_limit(self):
        branches = "".join(f"if x = {i} then {i} else " for i in range(9000))
        self.assertEqual(self.last_answer(f"val f x == {branches} 0; f 8999;"), "8999 : int")

    def test_nesting_and_type_growth_past_the_limits_are_refused(self):
        doubling = ";".join(f"val x{i + 1} == x{i}, x{i}" for i in range(40))
        squaring = ";".join(f"val f{i + 1} x == f{i} (f{i} x)" for i in range(40))
        for text, cause in [
                ("(" * 50000 + "1" + ")" * 50000, "nested too deeply"),
                ("fun " + "[" * 50000 + "]" * 50000 + ". 1", "nested too deeply"),
                ("nil : int" + " list" * 50000, "nested too deeply"),
                ("1" + " ? 1" * 50000, "nested too deeply"),
                (",".join(["1"] * 5000), "at most 4095 fields"),
                (f"let val x0 == nil; {doubling} in 1 end", "too large"),
                (f"let val f0 x == x, x; {squaring} in 1 end", "nested too deeply")]:
            with self.subTest(text[:20]):
                done = self.ml(input=text + ";\n2;\n", status=1)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout.strip(), "2 : int")

    def test_huge_deep_and_cyclic_values_are_cut_short(self):
        start = ("type rec t == leaf | node of t | cell of t ref;"
                 "val rec deep (0, t) == t | deep (n, t) == deep (n - 1, node t);")
        self.assertRegex(self.last_answer(start + "deep (1000000, leaf);"),
                         r"^(node\()+\.\.\.\)+ : t$")
        self.assertTrue(self.last_answer("arraytolist (array (0, 1000000, 7));")
                        .endswith("7; ...] : int list"))
        self.assertEqual(self.last_answer(start + "val r == ref leaf; r := cell r; r;"),
                         "ref(cell(...)) : t ref")
