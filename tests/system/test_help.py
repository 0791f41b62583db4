"""The commands of the top level, and the lines of :doc."""
import re

from tests.system.support import ENGINES, CommandTest

DIALECTS = ["unix", "sml", "sml83", "lcf", "mlpolyr", "miniml"]
OWNER = re.compile(r"(?:structure|signature|module) (\S+)|(\w+) : \{")
TYPE = re.compile(r"(?:data|eq)?type (?:\(.*?\) ?|'\S+ |\*+ )?(\S+)")
KEYWORD = re.compile(r"(val|exception|structure|signature|functor|module) (?!: )")


class HelpTest(CommandTest):
    def ask(self, dialect, *lines, options=(), status=0):
        done = self.ml(f"--dialect={dialect}", *options, input="".join(f"{x}\n" for x in lines),
                       status=status)
        return done.stdout + done.stderr


def entries(listing):
    """What :browse has listed, each on one line."""
    return [entry for entry in re.sub(r"\n +", " ", listing).splitlines() if entry]


def names_in(entry):
    if declared := TYPE.match(entry):
        rules = entry.partition(" = ")[2] if entry.startswith("datatype") else ""
        return [declared[1], *(rule.split()[0] for rule in rules.split(" | ") if rule)]
    return [entry.split()[1 if KEYWORD.match(entry) else 0]]


class EveryName(HelpTest):
    def answers(self, dialect, command, names):
        """The answer of the command to each name."""
        mark = ":type 0"
        shown = self.ask(dialect, *(f"{command} {name}\n{mark}" for name in names))
        return dict(zip(names, re.split(r"^0 : int\n", shown, flags=re.MULTILINE)))

    def library_names(self, dialect):
        names, owners = [], [""]
        while owners:
            listings, owners = self.answers(dialect, ":browse", owners), []
            for owner, listing in listings.items():
                path = f"{owner}." if owner else ""
                for entry in entries(listing):
                    names += [path + name for name in names_in(entry)]
                    if inner := OWNER.match(entry):
                        owners.append(path + (inner[1] or inner[2]))
        return list(dict.fromkeys(names))

    def test_each_has_a_line(self):
        samples = {"unix": "Foreign.cint", "sml": "Posix.TTY.V.eof", "sml83": "::", "lcf": "tok",
                   "mlpolyr": "String.sub", "miniml": "Cons"}
        for dialect in DIALECTS:
            with self.subTest(dialect):
                names = self.library_names(dialect)
                self.assertIn(samples[dialect], names)
                lacking = [name for name, text in self.answers(dialect, ":doc", names).items()
                           if not self.is_explained(text)]
                self.assertEqual(lacking, [])

    @staticmethod
    def is_explained(text):
        meanings = re.split(r"\n(?=\S)", text.strip())
        return all(re.search(r"\n    (?!Infix, )\S.*\.$", meaning, re.MULTILINE)
                   for meaning in meanings)


class Commands(HelpTest):
    def test_every_dialect_has_them(self):
        for dialect in DIALECTS:
            with self.subTest(dialect):
                shown = self.ask(dialect, ":help", ":t 1 + 2", ":quit", "1 + true;;")
                self.assertIn("\n:search TYPE ", shown)
                self.assertIn("\n1 + 2 : int\n", shown)
                self.assertNotIn("error", shown)

    def test_a_colon_inside_a_phrase_or_a_file_is_no_command(self):
        self.assertEqual(self.ask("sml", "type t = int; 1", ":t;"),
                         "type t = int\nval it = 1 : t\n")
        self.assertIn("Syntax Error", self.ml(self.write("a.ml", ":quit\n"), status=1).stderr)

    def test_a_bad_one_costs_its_line(self):
        for line, words in ((":frob", "There is no command :frob"), (":type", "write :type EXPR"),
                            (":t (1 +", "I was expecting"), (":t 1; 2", "the end of the line"),
                            (":t val x = 1", "takes an expression"), (":fam 1", "name of a func"),
                            (":vax Math.pi", "not a function"), (":reload", "No file has been"),
                            (":doc List.mop", "Did you mean List.map?"), (":s foo", "Unbound Type"),
                            (":browse map", "map has no members"),
                            (":t let infix f in", "I was expecting")):
            with self.subTest(line):
                shown = self.ask("sml", line, "fun f x = 7;", "f 1;", status=1)
                self.assertIn(words, shown)
                self.assertIn("val it = 7 : int\nstdin:1:", shown)

    def test_type_runs_and_binds_nothing(self):
        shown = self.ask("sml", "1;", ':type (print "x"; map rev);', "it;")
        self.assertEqual(shown.split("\n")[1:],
                         ["(print \"x\"; map rev) : 'a list list -> 'a list list",
                          "val it = 1 : int", ""])

    def test_doc_follows_a_name_to_its_home(self):
        self.assertIn("filter : ('a -> bool) -> 'a list -> 'a list\n    The elements that pass",
                      self.ask("sml", ":doc filter"))
        self.assertIn("\n    The sine", self.ask("sml", "open Math;", ":doc sin"))
        self.assertIn("(import Lists)\n    Sorts", self.ask("unix", ":doc sort"))
        self.assertIn("\n    Sorts", self.ask("unix", "import Lists;", ":doc sort"))
        self.assertIn("\n    The keys, in order.", self.ask(
            "sml", "structure M = SplayMapFn (type ord_key = int val compare = Int.compare);",
            ":doc M.listKeys"))

    def test_a_name_that_hides_the_librarys_has_no_line(self):
        self.assertTrue(self.ask("sml", "val map = 1;", ":doc map").endswith("val map : int\n"))

    def test_browse(self):
        self.assertTrue(self.ask("sml", "structure S = struct datatype t = A val a = A end;",
                                 ":browse S").endswith("\ndatatype t = A\nval a : t\n"))
        self.assertIn("sum : int list -> int\n", self.ask("unix", ":browse Lists"))

    def test_search(self):
        for dialect, wanted, first in (
                ("sml", "'b list -> int", "val length :"),
                ("sml", "int -> string", "val Int.toString :"),
                ("sml", "string list * string -> string", "val String.concatWith :"),
                ("sml", "real list -> real list", "val rev :"),
                ("unix", "int list -> int", "sum : int list -> int   (import Lists)"),
                ("sml83", "string -> string list", "explode :"),
                ("lcf", "* list list -> * list", "flat :"),
                ("mlpolyr", "string list -> string", "String.concat :"),
                ("miniml", "string * string -> string", "^ :"),
                ("miniml", "string -> real", "No value has")):
            with self.subTest(dialect=dialect, wanted=wanted):
                shown = self.ask(dialect, f":search {wanted}", "40 + 2;;")
                self.assertIn(first, "".join(shown.splitlines()[:2]))
                self.assertIn("42", shown)

    def test_time(self):
        self.assertRegex(self.ask("sml", ":time val x = 6 * 7", "x;"),
                         r"^val x = 42 : int\ntime: [\d.]+ s elapsed, .*\nval it = 42")
        self.assertEqual(self.ask("sml", ":time", "1;", ":time", "2;").count("Total"), 1)

    def test_code_of_a_function_whose_helper_is_hidden(self):
        program = ["fun g 0 = 0 | g n = 1 + g (n - 1);", "fun f n = g n * 77 fun other x = x;",
                   "val g = ();", "f 5000;"]
        for engine in ENGINES:
            shown = self.ask("sml", *program, ":fam f", ":vax f", "f 2;",
                             options=[f"--engine={engine}"])
            self.assertRegex(shown, r"(?s)\(f\): arity 1.*Int 77.*region f.*RSB.*val it = 154")
            self.assertNotIn("(other)", shown)

    def test_a_file_is_loaded_and_reloaded(self):
        self.write("a.sml", "val n = 1;\nval m = n div 0;\nval late = 2;")
        mend = 'let val s = TextIO.openOut "a.sml" in TextIO.output (s, "val n = 5"); ' \
               'TextIO.closeOut s end;'
        done = self.ml("-i", "a.sml", "word", status=1,
                       input=f"(n, CommandLine.arguments ());\n{mend}\n:reload\n")
        self.assertRegex(done.stdout, r'(?s)^val n = 1.*Div.*\(1, \["word"\]\).*val n = 5 : int\n$')
        self.assertNotIn("late", done.stdout)
        self.assertIn("cannot read none.ml", self.ml("-i", "none.ml", status=None).stderr)
        self.write("b.ml", "val b == 3;")
        self.assertEqual(self.ask("unix", 'use "b.ml";', ":reload").count("val b == 3"), 2)
