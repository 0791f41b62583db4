"""The JIT on generated programs and in hard surroundings, and what it shows of its work."""
import re
import signal
import subprocess
import unittest
from pathlib import Path

from tests.system.support import ENGINES, ML, SANITIZED, CommandTest, has_translator, statistics

COMPILERS = ("jit", "vaxsim")
SHOW = 'val show n == output(terminal, stringofint n ^ "\\L");\n'
CHURN = "val rec churn(0, l) == length l | churn(n, $) == churn(n - 1, [n; n]);\n"
COLLECT = "val rec collect n == if n = 0 then 0 else (array(0, 200000, 0); collect(n - 1));\n"
SUM = """val rec sum nil == 0
      | sum (n :: rest) == n + sum rest;
val rec upto (i, n) == if i > n then nil else i :: upto (i + 1, n);
output(terminal, stringofint (sum (upto (1, 100000))));
"""


def padding(values):
    """An expression of `n` that gives its function a frame of so many slots."""
    names = [f"v{i}" for i in range(values)]
    bindings = " and ".join(f"{name} == n * {i + 2}" for i, name in enumerate(names))
    return f"let val {bindings} in length [{'; '.join(names + names)}] end"


class JitTest(CommandTest):
    def check(self, source, expected, *options):
        """Yields each compiling engine's statistics."""
        path = self.write("p.ml", SHOW + CHURN + source)
        for engine in COMPILERS if has_translator() else ["vaxsim"]:
            done = self.ml(f"--engine={engine}", "--jit-threshold=3", "--stats", *options, path)
            self.assertEqual(done.stdout.split(), [str(each) for each in expected], engine)
            yield statistics(done.stderr)


class MixedFrames(JitTest):
    """A function with a large enough frame stays interpreted, however hot it is."""

    def test_tail_calls_between_the_engines_take_no_stack(self):
        for stats in self.check(f"""
                val rec slow(n, k) == if n < 0 then {padding(1100)} else k(n - 1);
                val rec fast n == if n <= 0 then 7 else slow(n, fast);
                show(fast 300000); show(1 + slow(300000, fast));""", [7, 8], "--max-stack=64K"):
            self.assertGreater(stats["jit.large_functions"], 0)
            self.assertGreater(stats["jit.interpreter_calls"], 590000)

    def test_returns_and_exceptions_pass_the_barrier_in_frames_of_both(self):
        level = """let val mine == [n; churn(5, nil)] in
            if n mod 501 = 0 then (NEXT ?\\ s. escape(stringofint(intofstring s + hd mine)))
            else NEXT + hd mine + churn(5, nil) end"""
        expected = [sum(n + 2 for n in range(1, 30001) if n % 501), sum(range(0, 30001, 501))]
        for stats in self.check(f"""
                val rec slow(n, k, last) == if n < 0 then {padding(1100)}
                  else {level.replace("NEXT", "k(n - 1, last)")};
                val rec fast(n, last) == if n <= 0 then (churn(30000, nil); last())
                  else {level.replace("NEXT", "slow(n - 1, fast, last)")};
                show(fast(30000, fun $. 0));
                show(fast(30000, fun $. escape "0") ?\\ s. intofstring s);""", expected):
            self.assertGreater(stats["jit.interpreter_calls"], 29000)
            self.assertGreater(stats["gc.barrier_moves"], 100)

    def test_a_vast_function_keeps_its_values_while_compiled_code_collects(self):
        count = 9000  # squared, beyond what is analysed
        bindings = " and ".join(f"v{i} == [n + {i}]" for i in range(count))
        items = "; ".join(f"v{i}" for i in range(count))
        for stats in self.check(f"""
                val rec total(nil, t) == t | total(l :: rest, t) == total(rest, t + hd l);
                val vast n == let val {bindings} in churn(30000, nil) + total([{items}], 0) end;
                val rec many(0, t) == t | many(n, t) == many(n - 1, t + vast n);
                show(many(10, 0));""", [sum(2 + n * count + sum(range(count))
                                            for n in range(1, 11))]):
            self.assertGreater(stats["jit.large_functions"], 0)
            self.assertGreater(stats["gc.minor"], 3)


class Exits(JitTest):
    def test_more_unallocated_objects_than_the_end_of_the_nursery_holds(self):
        """Each tuple stands for twenty reals, and the exit for a collection needs them all."""
        reals = ", ".join(f"x + real {i}" for i in range(10))
        tuples = " and ".join(f"t{i} == (u, u, {i})" for i in range(900))
        uses = "; ".join(f"keep t{i}; keep t{i}" for i in range(900))
        for stats in self.check(f"""import Real;
                val last == ref [1];
                val rec keep t == if !last = [0] then keep t else ();
                val rec loop(n, x : real) == if n = 0 then 1 else
                  let val u == ({reals}); val {tuples} in
                    last := [n; n; n]; (if n = 5 then ({uses}) else ()); loop(n - 1, x) end;
                show(loop(25000, real 1));""", [1], "--max-heap=1M"):
            self.assertGreater(stats["gc.minor"], 0)


class CodeLifetime(JitTest):
    def test_regions_outlive_the_functions_that_they_inlined(self):
        """Each new function is likely to be loaded where a freed one was."""
        rounds = range(60)
        source = ("val rec repeat(0, $, x) == x | repeat(n, f, x) == repeat(n - 1, f, f x);\n"
                  + COLLECT)
        for i in rounds:
            source += (f"val rec shared{i}(n, f) == if n = 0 then 0 else f n + shared{i}(n - 1, f);"
                       f"show(repeat(20, (fun x. x + {i}), 0) + shared{i}(20, fun $. {i}));"
                       f"collect 4; show(shared{i}(20, fun $. {i + 1}));\n")
        for stats in self.check(source, [n for i in rounds for n in (40 * i, 20 * i + 20)],
                                "--max-heap=2M"):
            self.assertGreater(stats["jit.retirements"], 60)

    def test_a_running_region_keeps_the_functions_that_it_inlined(self):
        for stats in self.check(COLLECT + """
                val hook == ref(fun x : int. x);
                hook := (fun x. x + 1);
                val rec dive(n, last) == if n = 0 then last()
                  else let val below == dive(n - 1, last) in !hook below end;
                show(dive(50, fun $. 0) + dive(50, fun $. 0));
                show(dive(50, fun $. (hook := (fun x. x + 2); collect 9)));
                collect 9; show(dive(50, fun $. 0));""", [100, 100, 100], "--max-heap=2M"):
            self.assertGreater(stats["gc.major"], 3)
            self.assertGreater(stats["jit.exits.other_callee"], 0)


class FullCache(JitTest):
    """With a small heap, the cache holds 2 MiB of VAX code."""

    COUNT, TERMS = 220, 300

    def functions(self):
        terms = " + ".join(f"(x * {i + 2}) div y" for i in range(self.TERMS))
        return "val all == ref nil;\n" + "".join(
            f"all := (fun (x, y). {terms} + {i}) :: !all;\n" for i in range(self.COUNT)) + """
            val rec warm(0, $) == 0 | warm(n, f) == f(n, 1) + warm(n - 1, f);"""

    def total(self):
        return sum(15 * sum(range(2, self.TERMS + 2)) + 5 * i for i in range(self.COUNT))

    def check_cache(self, source, expected):
        return self.check(self.functions() + source, expected, "--max-heap=32M")

    def test_it_is_flushed_when_no_compiled_code_is_running(self):
        source = f"""val rec slow(nil, t) == t | slow(f :: rest, t) ==
              if t < 0 then let val n == t in {padding(1100)} end
              else slow(rest, t + f(1, 1) + f(2, 1) + f(3, 1) + f(4, 1) + f(5, 1));
            show(churn(100, nil)); show(slow(!all, 0)); show(churn(100, nil));"""
        for stats in self.check_cache(source, [2, self.total(), 2]):
            self.assertGreater(stats["jit.flushes"], 0)
            self.assertEqual(stats["jit.refusals"], 0)

    def test_it_waits_while_frames_would_return_to_it(self):
        source = """val rec each nil == 0 | each(f :: rest) == warm(5, f) + each rest;
            show(each(!all));
            val rec later(0, t) == t | later(n, t) == later(n - 1, t + n);
            show(later(100, 0)); show(warm(1, hd(!all)));"""
        last = sum(range(2, self.TERMS + 2)) + self.COUNT - 1
        for stats in self.check_cache(source, [self.total(), 5050, last]):
            self.assertGreater(stats["jit.refusals"], 0)
            self.assertGreater(stats["jit.flushes"], 0)

    def test_it_waits_while_a_continuation_would_return_to_it(self):
        terms = " + ".join(f"(x * {i + 2}) div y" for i in range(self.TERMS))
        self.write("p.sml", """open SMLofNJ.Cont
            val saved : int cont option ref = ref NONE
            fun dive 0 = callcc (fn k => (saved := SOME k; 0)) | dive n = 1 + dive (n - 1);
            val () = print (Int.toString (dive 50) ^ "\\n");
            fun warm (0, _) = 0 | warm (n, f) = f (n, 1) + warm (n - 1, f)
            val all : (int * int -> int) list ref = ref [];""" + "".join(
                f"all := (fn (x, y) => {terms} + {i}) :: !all; warm (5, hd (!all));\n"
                for i in range(self.COUNT)) + "val () = throw (valOf (!saved)) 7")
        done = self.ml("--engine=vaxsim", "--jit-threshold=2", "--max-heap=4M", "--stats", "p.sml")
        self.assertEqual(done.stdout, "50\n57\n")
        self.assertGreater(statistics(done.stderr)["jit.refusals"], 0)
        self.assertEqual(statistics(done.stderr)["jit.flushes"], 0)


class Surroundings(JitTest):
    def test_interrupts_reach_loops_recursion_and_callbacks(self):
        """The program interrupts itself, so that the moment is the same in every run."""
        for stats in self.check("""import Foreign;
                val send == foreign "libc.so.6" "raise" (takes cint (returns cint));
                val qsort == foreign "libc.so.6" "qsort" (takes cbuffer (takes csize (takes csize
                  (takes (callback (takes cpointer (takes cpointer (returns cint))))
                    (returns cvoid)))));
                val rec spin n == (if n mod 100 = 99 then send 2 else 0; spin(n + 1));
                val rec tree n == if n = 99 then send 2 + tree 100 else tree(n + 1) + tree 0;
                val inside f == (qsort (buffer 2) 2 1 (fun $. fun $. f 0); 0);
                val rec tries(0, $) == 0
                      | tries(n, f) == (f 0 ?? ["interrupt"] n) + tries(n - 1, f);
                map (fun f. show(tries(20, f)))
                  [spin; tree; fun $. inside spin; fun $. inside(fun n. spin n ? 0) + 1];
                """, [210, 210, 210, 20]):
            self.assertGreater(stats["jit.primitive_calls"], 60)

    def check_interrupted_once_ready(self, program, threshold):
        path = self.write("p.ml", program)
        for engine in ENGINES:
            process = self.spawn(ML, f"--engine={engine}", f"--jit-threshold={threshold}", path,
                                 stdout=subprocess.PIPE)
            self.assertEqual(process.stdout.readline(), "ready\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate()[0], "interrupt")

    def test_an_interrupt_from_outside_stops_a_loop_that_calls_nothing(self):
        self.check_interrupted_once_ready("""import System;
            val rec spin(n, last) == if n = last then n else spin((n + 1) mod 1000, last);
            val wait() == (spin(0, 999); output(terminal, "ready\\L"); flush terminal; spin(0, ~1));
            output(terminal, (stringofint(wait()) ?\\ s. s));""", threshold=3)

    def test_an_interrupt_stops_an_equality_that_would_take_years(self):
        self.check_interrupted_once_ready("""import System; type rec t == leaf | node of t # t;
            val rec shared 0 == leaf | shared n == let val a == shared(n - 1) in node(a, a) end;
            val wait(a : t, b) == (output(terminal, "ready\\L"); flush terminal; a = b);
            output(terminal, ((wait(shared 60, shared 60); "") ?\\ s. s));""", threshold=1)

    @unittest.skipIf(SANITIZED, "needs a build without the sanitizers")
    def test_no_executable_memory(self):
        """The program asks Linux (6.3 or later) to refuse it that from then on."""
        self.need_translator()
        refuse = """import Foreign System;
            val prctl == foreign "libc.so.6" "prctl" (takes cint (takes culong (takes culong
              (takes culong (takes culong (returns cint))))));
            val refuse() == if prctl 65 1 0 0 0 = 0 then () else exit 77;
            val rec down(0, f) == (f(); churn(100000, nil)) | down(n, f) == 1 + down(n - 1, f);"""
        for rest, is_late in [("refuse(); show(down(5000, fun $. ()));", False),
                              ("show(down(5000, refuse));", True)]:
            done = self.ml("--stats", "--jit-threshold=500",
                           self.write("p.ml", SHOW + CHURN + refuse + rest), status=None)
            if done.returncode == 77:
                self.skipTest("this kernel cannot refuse executable memory")
            self.assertEqual((done.returncode, done.stdout), (0, "5002\n"), done.stderr)
            self.assertEqual(statistics(done.stderr)["jit.host_bytes"] > 0, is_late)


class Reports(CommandTest):
    def listing(self, *options):
        done = self.ml(*options, self.write("sum.ml", SUM).name)
        self.assertEqual(done.stdout, "5000050000")
        return done.stderr

    def test_source_bytecode_and_vax_code_are_interleaved(self):
        listing = self.listing("--dump=trace,vax", "--engine=vaxsim")
        self.assertRegex(listing, r"(?m)^region sum\+0 \(sum.ml:1\), \d+ bytes at [0-9A-F]{8}$")
        self.assertRegex(listing, r"; sum.ml:2 in sum: \| sum \(n :: rest\) == n \+ sum rest;\n"
                                  r"(;.*\n)*; +\d+  Field 0\n; +step \d+: Field .*, ran \d+\n"
                                  r"[0-9A-F]{8}  D0 A. 03 .* MOVL 3\(R\d+\),")
        for comment in [r"XFC SERVICE #\w+ +; exit to sum\+\d+, general_case", r"JSB .* ; sum\n",
                        r"CMPL SP,@#10000 +; stack_limit", r"JMP .* ; call of the interpreter"]:
            self.assertRegex(listing, comment)

    def test_a_used_file_is_listed_however_it_was_saved(self):
        for saved in (SUM.replace("\n", "\r").encode(), SUM.encode("utf-16")):
            self.write("sum.ml", saved)
            done = self.ml("--dump=trace", "--engine=vaxsim", "-e", 'use "sum.ml";')
            self.assertIn("; sum.ml:2 in sum: | sum (n :: rest) == n + sum rest;\n", done.stderr)

    def test_each_listing_shows_only_its_own(self):
        marks = {"trace": "GetLocal", "ir": "= Parameter", "vax": "RSB", "host": "host "}
        engine = "jit" if has_translator() else "vaxsim"
        for name in marks:
            listing = self.listing(f"--dump={name}", f"--engine={engine}")
            self.assertEqual([each for each in marks if marks[each] in listing], [name])
        self.assertIn("no host code", self.listing("--dump=host", "--engine=vaxsim"))

    def test_listings_hold_every_byte(self):
        self.need_translator()
        listing = self.listing("--dump=vax,host", "--stats")
        for key, line in [("jit.vax_bytes", r"(?m)^[0-9A-F]{8} ((?: [0-9A-F]{2}\b)+)"),
                          ("jit.host_bytes", r"host 0x\w+:(.*)")]:
            self.assertEqual(len("".join(re.findall(line, listing)).split()),
                             statistics(listing)[key], key)

    def test_statistics_give_times_and_hot_exits(self):
        errors = self.listing("--stats", "--engine=vaxsim", "--jit-threshold=100")
        stats = statistics(errors)
        for part in "interpreter", "native", "jit", "gc":
            self.assertGreater(stats[f"time.{part}"], 0, part)
        self.assertEqual(sum(stats[key] for key in stats if key.startswith("jit.exits.")),
                         stats["jit.exits"])
        counts = re.findall(r"jit.hot_exit.\d: (\d+) at (?:sum|upto)\+\d+ \(sum.ml:\d\), ", errors)
        self.assertTrue(counts)
        self.assertEqual(counts, sorted(counts, key=int, reverse=True))

    def test_the_perf_map_names_the_host_code(self):
        self.need_translator()
        process = self.spawn(ML, "--perf-map", "--dump=host", self.write("sum.ml", SUM).name,
                             stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        listing = process.communicate()[1]
        path = Path(f"/tmp/perf-{process.pid}.map")
        self.addCleanup(path.unlink, missing_ok=True)
        regions = re.findall(r"region (.*), \d+ bytes.*\n    host 0x(\w+):", listing)
        rows = [line.split(" ", 2) for line in path.read_text().splitlines()]
        self.assertEqual([(name, start) for start, _, name in rows], regions)
        self.assertIn("sum+0 (sum.ml:1)", dict(regions))
        self.assertTrue(all(int(size, 16) > 0 for _, size, _ in rows))
