"""What the compiler's code avoids doing, and how it copes with large programs."""
import random
import re

from tests.system.support import CommandTest


def shown(expression):
    return f"output(terminal, stringofint({expression}));\n"


class CompilerTest(CommandTest):
    def listing(self, source):
        self.write("program.ml", source)
        done = self.ml("--dump=fam", "-c", "program.ml", "-o", "program.fam")
        return done.stdout + done.stderr

    def opcodes(self, source, name="f"):
        """The instructions of the function's worker, which is listed before its entry."""
        listing = self.listing(source)
        code = re.search(rf"^function \d+ \({name}\).*\n((?: .*\n)+)", listing, re.MULTILINE)
        return [line.split()[1] for line in code.group(1).splitlines()]

    def check_prints(self, source, expected):
        self.write("program.ml", source)
        for options in ([], ["--no-optimise"]):
            self.assertEqual(self.ml(*options, "program.ml").stdout, str(expected))


class CodeTest(CompilerTest):
    def test_known_functions_take_their_arguments_flat(self):
        code = self.opcodes("val rec g a (b, c) == if a = 0 then b else g (a - 1) (c, b);"
                            "val f x == g x (x + 1, 2);")
        self.assertEqual([op for op in code if "Apply" in op], ["TailApply"])
        self.assertNotIn("Block", code)

    def test_only_the_clause_that_wants_a_tuple_builds_it(self):
        code = self.opcodes("val f(0, b) == [] | f whole == [whole];")
        self.assertLess(code.index("Return"), code.index("Block"))

    def test_a_matched_tuple_is_not_built(self):
        self.assertNotIn("Block", self.opcodes("val f a b == case a, b of 0, y. y | x, $. x;"))

    def test_a_matched_cell_is_not_built_again(self):
        code = self.opcodes("val f(x :: rest) == if x > 0 then x :: rest else rest;")
        self.assertNotIn("Block", code)

    def test_a_local_loop_needs_no_closure_or_reference(self):
        code = self.opcodes("""
            val f n == let val sum == ref 0;
                           val rec go i == if i > n then () else (sum := !sum + i; go(i + 1))
                       in go 1; !sum end;""")
        self.assertFalse({"Closure", "Ref", "Call"} & set(code), code)

    def test_a_local_function_is_lifted(self):
        code = self.opcodes("val f k == let val rec g n == if n = 0 then k else 1 + g(n - 1)"
                            "           in g 1 + g 2 end;")
        self.assertNotIn("Closure", code)

    def test_functions_of_a_phrase_capture_nothing(self):
        listing = self.listing("export val f from val r == ref 0; val f x == r := x + !r end;")
        self.assertEqual(set(re.findall(r"captures (\d+)", listing)), {"0"})

    def test_a_list_is_tested_once(self):
        code = self.opcodes("val rec f l == if null l then 0 else hd l + f(tl l);")
        self.assertEqual([op for op in code if op.startswith("Jump")], ["JumpIfFalse"])

    def test_a_value_that_is_only_passed_on_is_not_kept_in_the_frame(self):
        self.assertEqual(self.opcodes("val f g == let val s == g 0 in 1 + g s end;"),
                         self.opcodes("val f g == 1 + g(g 0);"))

    def test_a_field_is_read_after_a_call_only_if_its_block_is_alive_then(self):
        for other, is_delayed in (("l", True), ("nil", False)):
            code = self.opcodes(f"val f g l == case l of $ :: rest. if g 0 then rest else {other};")
            self.assertEqual(code.index("Field") > code.index("Apply"), is_delayed)

    def test_constant_data_is_a_literal(self):
        code = self.opcodes('val f () == [1 + 2, "a"; 4, "b"];')
        self.assertEqual(code, ["GetLiteral", "Return"])


class SizeTest(CompilerTest):
    COUNT = 30000

    def test_long_lists_and_sequences(self):
        items = ";".join(f"x + {i}" for i in range(self.COUNT))
        lets = ";".join(f"val a{i + 1} == a{i} + 1" for i in range(self.COUNT))
        self.check_prints(f"val f x == [{items}]; val g a0 == let {lets} in a{self.COUNT} end;"
                          + shown("length(f 0) + g 0"), 2 * self.COUNT)

    def test_a_chain_of_functions_that_are_each_called_once(self):
        chain = ";".join(f"val f{i + 1} x == if x < 0 then 0 else 1 + f{i} x"
                         for i in range(self.COUNT))
        self.check_prints(f"val g k == let val f0 x == k; {chain} in f{self.COUNT} k end;"
                          + shown("g 1"), self.COUNT + 1)

    def test_a_match_with_no_small_decision_tree(self):
        generator = random.Random(1)
        width = 40

        def spell(values):
            return "(" + ",".join("$" if v is None else str(v).lower() for v in values) + ")"

        rules = []
        for _ in range(200):
            tested = generator.sample(range(width), 6)
            rules.append([generator.random() < 0.5 if i in tested else None for i in range(width)])
        rules.append([None] * width)
        subjects = [[generator.random() < 0.5 for _ in range(width)] for _ in range(100)]
        source = "val f == fun " + "|".join(f"{spell(r)}. {i}" for i, r in enumerate(rules)) + ";"
        self.assertLess(len(self.opcodes(source)), 50 * 6 * len(rules))

        def taken(subject):
            return next(i for i, rule in enumerate(rules)
                        if all(wanted in (None, value) for wanted, value in zip(rule, subject)))

        self.check_prints(source + "".join(shown(f"f{spell(s)}") for s in subjects),
                          "".join(str(taken(s)) for s in subjects))

    def test_too_many_captures(self):
        names = [f"a{i}" for i in range(4095)]
        lets = ";".join(f"val {name} == !r" for name in names)
        self.write("program.ml", f"val f r == let {lets} in fun y. [{';'.join(names)}] end;")
        self.assertIn("uses 4095 variables of the functions around it; the limit is 4094",
                      self.ml("program.ml", status=1).stderr)
