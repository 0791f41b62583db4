"""MLPolyR programs that are too large, or too empty, to be language tests."""
from tests.system.support import CommandTest, limit_memory, limits_memory


def main(result):
    return f"fun main (_, _) = (String.output (String.fromInt ({result})); 0)\n"


class ProgramTest(CommandTest):
    def prints(self, program, number):
        self.assertEqual(self.ml(self.write("p.mlpr", program)).stdout, str(number))

    def test_an_empty_file_lacks_main(self):
        done = self.ml(self.write("p.mlpr", "(* nothing *)\n"), status=1)
        self.assertIn("fun main (name, arguments)", done.stderr)

    def test_a_script_holds_only_functions(self):
        done = self.ml(self.write("p.mlpr", "let x = 1;\n" + main("x")), status=1)
        self.assertIn("p.mlpr:1:1: error: Syntax Error", done.stderr)

    def test_another_dialect_suggests_this_one(self):
        done = self.ml(self.write("p.ml", main("{a = 1}.a")), status=1)
        self.assertIn("--dialect=mlpolyr", done.stderr)

    def test_thousands_of_polymorphic_functions(self):
        chain = "".join(f"fun f{i + 1} r = r.k{i % 5} + f{i} r\n" for i in range(5000))
        record = "{a = 9, k0 = 0, k1 = 1, k2 = 2, k3 = 3, k4 = 4}"
        self.prints("fun f0 r = 0\n" + chain + main(f"f5000 {record}"), 10000)

    def test_only_the_last_of_several_files_has_main(self):
        self.ml("-c", self.write("a.mlpr", "fun get r = r.b + 1"),
                self.write("p.mlpr", main("get {a = 1, b = 2} + get {b = 10}")))
        self.assertEqual(self.famrun("p.fam").stdout, "14")

    @limits_memory
    def test_selecting_a_field_does_not_copy_the_type(self):
        labels = [f"a{i}" for i in range(4000)]
        record = ", ".join(f"{label} = 2" for label in labels)
        program = main(f"let r = {{{record}}} in " + " + ".join(f"r.{label}" for label in labels))
        done = self.ml(self.write("p.mlpr", program), preexec_fn=limit_memory(500))
        self.assertEqual(done.stdout, "8000")

    def test_a_large_recursive_group(self):
        group = "".join(f"and f{i + 1} r = r.x + r.y + f{i} r\n" for i in range(3000))
        self.prints("fun f0 r = 0\n" + group + main("f3000 {a = 9, x = 1, y = 2}"), 9000)

    def test_a_large_group_of_unrelated_rows(self):
        group = "".join(f"and f{i + 1} r = r.x + r.y * {i}\n" for i in range(3000))
        self.prints("fun f0 r = 0\n" + group + main("f3000 {a = 9, x = 1, y = 2}"), 5999)

    def test_a_long_run_of_lets(self):
        self.prints(main("let x = 0 in " + "let x = x + 1 in\n" * 20000 + "x"), 20000)

    def test_many_labels_of_one_row(self):
        total = " + ".join(f"r.k{i}" for i in range(500))
        record = ", ".join(f"k{i} = {i}, k{i}x = 0" for i in range(500))
        self.prints(f"fun total r = {total}\n" + main(f"total {{{record}}}"), sum(range(500)))

    def test_deep_nesting_is_refused(self):
        for result in ("{a = " * 20000, "hd " * 20000, "1" + ".a" * 20000,
                       "()" + " with {}" * 20000):
            done = self.ml(self.write("p.mlpr", main(result)), status=1)
            self.assertIn("nested", done.stderr)
