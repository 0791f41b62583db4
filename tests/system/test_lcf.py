"""LCF's ML on source that is too long or too broken for a language test."""
from tests.system.support import CommandTest


class LcfSource(CommandTest):
    def run_script(self, text, **options):
        return self.ml(self.write("a.lcf", text), **options)

    def test_long_chains_do_not_nest(self):
        count = 30000
        for chain, answer in [
                ("+".join(["1"] * count), count),
                ("length [" + ";".join(["1"] * count) + "]", count),
                ("length (" + "1 . " * count + "[])", count),
                ("length ``" + "a " * count + "``", count),
                ("1;" * count + "2", 2),
                ("true & " * count + "true => 1 | 0", 1)]:
            self.assertEqual(self.run_script(f"print_int ({chain});;").stdout, str(answer))

    def test_deep_nesting_is_an_error(self):
        for piece in ["(", "[", "- ", "not ", "do ", "\\x.", "let ", "let x = 1 in ", "if ", "1,",
                      "x := ", "1 ? ", "failwith ", "true => 1 | ", "1 where x = "]:
            done = self.run_script(piece * 30000 + "1;;", status=1)
            self.assertIn("nested", done.stderr, piece)
        for piece in ["(", "int -> ", "int # "]:
            self.assertIn("nested", self.run_script("1 : " + piece * 30000, status=1).stderr)

    def test_what_is_never_closed(self):
        for text in ["% a", "%< a %", "`a;;", "``a b;;"]:
            self.assertIn("never closed", self.run_script(text, status=1).stderr)

    def test_the_dialect_is_suggested(self):
        done = self.ml(self.write("a.ml", "letrec f x = x => `a` | f true;;\n"), status=1)
        self.assertIn("--dialect=lcf", done.stderr)
