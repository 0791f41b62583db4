"""What the sml83 dialect's language tests cannot show: other dialects' files, and huge phrases."""
from tests.system.support import CommandTest


class Sml83Test(CommandTest):
    def answer(self, text, status=0):
        done = self.ml("--dialect=sml83", input=text, status=status)
        return done.stderr + done.stdout

    def test_a_file_in_the_wrong_dialect_suggests_the_right_one(self):
        for name, text, dialect in [("a.ml", "exception e : int val f _ = raise e 1;", "sml83"),
                                    ("b.sml83", "val a == 3 where val b == 4 end;", "unix")]:
            self.write(name, text)
            self.assertIn(f"--dialect={dialect}", self.ml(name, status=1).stderr)

    def test_long_sequences_are_not_nested(self):
        count = 20000
        for text in ["hd [" + "1;" * count + "1];",
                     "let " + "val x = 1 " * count + "in x end;",
                     "if " + "true andalso " * count + "true then 1 else 0;"]:
            self.assertEqual(self.answer(text), "val it = 1 : int\n")

    def test_deep_nesting_costs_one_phrase(self):
        count = 20000
        left, right = "(" * count, ")" * count
        for text in [f"fun {left}x. x{right};", f"val {left}x = 1{right};",
                     f"{left}val x = 1{right};", f"exception {left}e : int{right};",
                     f"type t = {left}c{right};", f"type t = c of {left}int{right};",
                     "1" + " handle hd _. 2" * count + ";", "1" + " trap hd 2" * count + ";"]:
            answer = self.answer(text + "\n7;", status=1)
            self.assertEqual(answer.count("error:"), 1)
            self.assertIn("nested too deeply", answer)
            self.assertTrue(answer.endswith("val it = 7 : int\n"))

    def test_the_limit_on_selectors(self):
        def program(count):
            fields = ", ".join(f"s{i} : int" for i in range(count))
            values = ", ".join(str(i) for i in range(count))
            return f"let type t = c of ({fields}) in s499 (c ({values})) end;"

        self.assertEqual(self.answer(program(500)), "val it = 499 : int\n")
        self.assertIn("at most 500 components", self.answer(program(501), status=1))
