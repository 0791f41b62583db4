"""Each option of `monitor`, from a pipe."""
import re
import subprocess

from tests.system.support import ENGINES, CommandTest

OPTIONS = ("ParseTree", "Types", "TypeVariables", "Match", "StackCode", "OptimizerOff",
           "AssemblerCode", "ObjectCode", "Environment", "StopBeforeExec", "CheckHeap",
           "MemoryAllocation", "Watch", "Timing")
SUM = "val rec sum n == if n = 0 then 0 else n + sum (n - 1);\n"
UPTO = "val rec upto (n, l) == if n = 0 then l else upto (n - 1, n :: l);\n"


def menu(*chosen, watch=""):
    answers = (watch if option == "Watch" else "y" * (option in chosen) for option in OPTIONS)
    return "monitor;\n" + "".join(f"{answer}\n" for answer in answers)


class MonitorTest(CommandTest):
    def after_menu(self, text, *options, status=0):
        """All that is printed after the last question."""
        shown = self.ml(*options, input=text, stderr=subprocess.STDOUT, status=status).stdout
        return re.split(r"Timing\? y?\n\n?", shown)[-1]


class Menu(MonitorTest):
    def test_the_questions(self):
        questions = "".join(f"{option}? {'hex: ' * (option == 'Watch')}\n" for option in OPTIONS)
        self.assertEqual(self.ml(input=menu()).stdout, f'"y" for Yes; <CR> for No.\n{questions}\n')

    def test_no_to_all_resets(self):
        text = menu(*OPTIONS, watch="7") + menu() + "nil;"
        self.assertEqual(self.after_menu(text), "  [] : 'a list\n\n")

    def test_a_phrase_in_place_of_an_answer_leaves_the_other_options(self):
        done = self.ml(input=menu("Types") + "monitor;\ny\n1;\n2;")
        self.assertEqual(done.stderr, "tree: (val it 1)\ntype: it : int\n"
                                      "tree: (val it 2)\ntype: it : int\n")

    def test_a_script_takes_the_answers_from_standard_input(self):
        self.write("a.ml", "monitor; val a == 1;")
        self.assertEqual(self.ml("a.ml", input="\ny\n").stderr, "type: a : int\n")


class Listings(MonitorTest):
    def test_those_that_dump_shares(self):
        program = "val f [] == 0 | f (x :: _) == x + 1;"
        for option, stage in (("ParseTree", "ast"), ("Types", "types"), ("Match", "match"),
                              ("StackCode", "fam")):
            dumped = self.ml(f"--dump={stage}", input="\n" * 15 + program).stderr
            self.assertNotEqual(dumped, "")
            self.assertEqual(self.ml(input=menu(option) + program).stderr.replace("line 2", ""),
                             dumped.replace("line 16", ""))

    def test_types_come_before_running(self):
        self.assertEqual(self.after_menu(menu("Types") + "1 div 0;", status=1),
                         "type: it : int\nException: div\n\n")

    def test_type_variables(self):
        shown = self.after_menu(menu("TypeVariables") + "nil; ref nil; ref; fun x. [x; [x]];",
                                status=1)
        for part in ("[] : 'a[I] list", "_'a[0] list ref", "fun : _'a[I] -> _'a[I] ref", "!'a[1]"):
            self.assertIn(part, shown)

    def test_optimizer_off(self):
        self.assertNotIn("Multiply", self.after_menu(menu("StackCode") + "6 * 7;"))
        shown = self.after_menu(SUM + menu("StackCode", "OptimizerOff") + "sum (2 * 2);")
        self.assertIn("Multiply", shown)
        self.assertIn("  10 : int", shown)

    def test_environment(self):
        text = "val a == 1; val a == 2; type t == c of int;\n" + menu("Environment") + "3;"
        shown = self.after_menu(text)
        for part in ("val a == 2 : int", "type t == c of int", "val it == 3", "val rev : 'a list"):
            self.assertIn("\n| " + part, shown)
        self.assertNotIn("val a == 1", shown)


class VaxCode(MonitorTest):
    def test_every_function_on_every_engine(self):
        text = menu("AssemblerCode") + "val f x == x + 1000 and g y == [fun z. y * z];"
        listings = {self.after_menu(text, f"--engine={engine}") for engine in ENGINES}
        self.assertEqual(len(listings), 1)
        for part in ("region phrase", "region f", "region g", r"ADDL\d #7D0,", "MULL", "RSB"):
            self.assertRegex(*listings, part)

    def test_object_code_is_the_bytes_of_the_assembler_code(self):
        def code(option):
            shown = self.after_menu(menu(option) + SUM)
            return "".join(re.findall(r"^[0-9A-F]{8} ((?: [0-9A-F]{2})+)", shown, re.MULTILINE))
        self.assertGreater(len(code("ObjectCode")), 300)
        self.assertEqual(code("ObjectCode"), code("AssemblerCode"))

    def test_the_program_runs_as_it_would_have(self):
        program = SUM + "val twice f x == f (f x); sum 5000; twice sum 99; map sum [1; 2];"
        # With no threshold, what the JIT compiles would depend on the time.
        for options in (["--engine=interp"], ["--jit-threshold=1000"],
                        ["--jit-threshold=1", "--gc-stress"]):
            plain, listed = (self.ml("--stats", *options, input=menu(*chosen) + program)
                             for chosen in ([], ["AssemblerCode"]))
            self.assertEqual(plain.stdout, listed.stdout.replace("Code? y", "Code? "))
            self.assertEqual(*(re.findall(r"jit.regions: \d+", done.stderr)
                               for done in (plain, listed)))


class Running(MonitorTest):
    def test_stop_before_exec(self):
        text = ("val a == 0;\n" + menu("StopBeforeExec") +
                'val a == output (terminal, "ran");\n\na;\ny\n')
        self.assertEqual(self.after_menu(text, status=1),
                         "Execute? \nNot executed\n\nExecute? y\n  0 : int\n\n")

    def test_check_heap(self):
        text = UPTO + menu("CheckHeap") + "val l == upto (100000, []); 1 div 0;"
        self.assertEqual(self.after_menu(text, status=1).count("heap: consistent\n"), 2)

    def test_memory_allocation(self):
        shown = self.after_menu(UPTO + SUM + menu("MemoryAllocation") + "sum 3000000;" +
                                "val l == upto (1500000, []);" * 5)
        for change in ("stack grows", "stack shrinks", "nursery grows", "old space grows",
                       "idle old space shrinks"):
            self.assertRegex(shown, rf"memory: {change} from \d+ to \d+ KiB\n")
        self.assertNotIn("watch", shown)

    def test_watch(self):
        for mask, kinds in (("1", {"minor"}), ("2", {"major"}), ("0x6", {"major", "it"}),
                            ("y", {"minor", "major", "it"}), ("0", set())):
            shown = self.after_menu(UPTO + menu(watch=mask) + "null (upto (2000000, []));" * 3)
            self.assertEqual(set(re.findall(r"watch: (\w+)", shown)), kinds)
        self.assertRegex(self.after_menu(menu(watch="4") + "val n == 5 and p == (1, 2);"),
                         "n is 0000000A\nwatch: p is [0-9A-F]{8} -> 00000020 00000002 00000004\n")

    def test_timing(self):
        shown = self.after_menu(SUM + menu("Timing") + "sum 100000;", "--engine=vaxsim")
        times = dict((name, float(time)) for name, time in re.findall(r"(\w+) (\d+\.\d+)", shown))
        self.assertEqual(list(times), ["Pars", "Anal", "Comp", "Assm", "Total", "Run"])
        self.assertAlmostEqual(sum(list(times.values())[:4]), times["Total"], delta=0.003)
        self.assertGreater(min(times["Assm"], times["Run"]), 0)
