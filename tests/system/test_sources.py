"""Source files in every dialect: as people save them, as large as they get, and by every route."""
import subprocess
from typing import NamedTuple

from tests.system.support import ML, SLOW, TIME_LIMIT, CommandTest


class Sample(NamedTuple):
    dialect: str
    extension: str
    comment: tuple[str, str]
    quote: str
    terminator: str
    program: str  # prints "forty-two"
    use: str | None  # reads the file FILE
    binding: str  # a phrase that binds NAME to VALUE

    def bind(self, name, value):
        return self.binding.replace("NAME", name).replace("VALUE", value) + self.terminator + "\n"

    def commented(self):
        return f"{self.comment[0]} café {self.comment[1]}\n{self.program}{self.terminator}\n"


SAMPLES = [
    Sample("unix", ".ml", ("{", "}"), '"', ";",
           'val s ==\n  "forty-two";\noutput(terminal, s)', 'use "FILE";', "val NAME == VALUE"),
    Sample("sml83", ".sml83", ("{", "}"), '"', ";",
           'val s =\n  "forty-two";\noutput(terminal, s)', 'use "FILE";', "val NAME = VALUE"),
    Sample("lcf", ".lcf", ("%", "%"), "`", ";;",
           "let s =\n  `forty-two`;;\nprint_string s", "mlin (`FILE`, true);;", "let NAME = VALUE"),
    Sample("mlpolyr", ".mlpr", ("(*", "*)"), '"', ";",
           'fun s () =\n  "forty-two";\nfun main (n, a) = (String.output (s ()); 0)', None,
           "let NAME = VALUE"),
    Sample("miniml", ".mml", ("(*", "*)"), '"', ";",
           'val s =\n  "forty-two";\nval t = s', 'use "FILE";', "val NAME = VALUE"),
    Sample("sml", ".sml", ("(*", "*)"), '"', ";",
           'val s =\n  "forty-two";\nprint s', 'use "FILE";', "val NAME = VALUE"),
]
if SLOW:  # each run is slow to start, and the dialects share the code that reads text
    del SAMPLES[1:]
OVERLAPPING = [{"sml", "miniml"}, {"sml", "mlpolyr"}]


class SourceTest(CommandTest):
    def run_bytes(self, dialect, *arguments, typed=b""):
        done = subprocess.run([ML, "--dialect=" + dialect, *arguments], input=typed,
                              cwd=self.folder, capture_output=True, timeout=TIME_LIMIT)
        return done.returncode, done.stdout, done.stderr

    def by_every_route(self, sample, content):
        """What a script, standard input and a used file give."""
        name = "mes données/é a" + sample.extension
        self.write(name, content)
        results = [self.run_bytes(sample.dialect, name),
                   self.run_bytes(sample.dialect, typed=content)]
        if sample.use:
            results.append(self.run_bytes(sample.dialect, "-e", sample.use.replace("FILE", name)))
        return results


class SavingTest(SourceTest):
    def test_every_way_of_saving_gives_the_same_result(self):
        for sample in SAMPLES:
            text = sample.commented()
            clean = self.by_every_route(sample, text.encode())
            self.assertIn(b"forty-two", clean[0][1])
            self.assertEqual({(status, errors) for status, _, errors in clean}, {(0, b"")})
            for name, content in {
                    "CRLF": text.replace("\n", "\r\n").encode(),
                    "CR": text.replace("\n", "\r").encode(),
                    "UTF-8 mark": text.encode("utf-8-sig"),
                    "UTF-16LE": ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
                    "UTF-16BE": ("\ufeff" + text).encode("utf-16-be"),
                    "Latin-1": text.encode("latin-1"),
                    "tabs and form feeds": text.replace("\n", "\n\f\t").encode(),
                    "no terminator or newline": text.rstrip(";\n").encode()}.items():
                with self.subTest(sample.dialect, form=name):
                    self.assertEqual(self.by_every_route(sample, content), clean)


class BadTextTest(SourceTest):
    def test_the_cause_is_named_and_placed(self):
        for sample in SAMPLES:
            for text, cause in [("“a”", "curly quote"), ("\u00a0", "non-breaking space"),
                                (sample.quote + "a\nb", " closed"),
                                (sample.comment[0] + " a\nb", "comment is never closed")]:
                for status, _, errors in self.by_every_route(sample, f"\n  {text}\n".encode()):
                    with self.subTest(sample.dialect, text=text):
                        self.assertEqual(status, 1)
                        self.assertRegex(errors.decode(), f"^[^:]*:2:3: error: .*{cause}")

    def test_a_binary_file_gets_one_message(self):
        for sample in SAMPLES:
            results = self.by_every_route(sample, b"\x7fELF\2\1\1\0\0;\n\3\4;\n")
            self.assertEqual([status for status, _, _ in results[:2]], [2, 2])
            for _, _, errors in results:
                self.assertEqual(errors.count(b"error:"), 1)
                self.assertIn(b"it is a binary file", errors)

    def test_a_folder_is_named_as_one(self):
        self.assertIn("directory", self.ml(".", status=2).stderr)
        self.assertIn("directory", self.ml("-e", 'use ".";', status=1).stderr)
        self.assertIn("directory", self.command("sh", "-c", '"$0" <.', ML, status=2).stderr)

    def test_the_right_dialect_is_suggested(self):
        self.assertIn("--dialect=lcf", self.ml(input="let x = 3;;", status=1).stderr)
        for sample in SAMPLES:
            text, option = sample.commented().encode(), f"--dialect={sample.dialect}".encode()
            self.write("a", text)
            for other in SAMPLES:
                # What is valid in a subset of Standard ML is valid in both.
                if other != sample and {sample.dialect, other.dialect} not in OVERLAPPING:
                    with self.subTest(sample.dialect, read_as=other.dialect):
                        for _, _, errors in (self.run_bytes(other.dialect, "a"),
                                             self.run_bytes(other.dialect, typed=text)):
                            self.assertEqual(errors.count(option), 1)
        self.assertNotIn("--dialect", self.ml(input="if true then 3;\n", status=1).stderr)

    def test_a_keyword_of_another_dialect_suggests_it(self):
        for name, text, dialect in [("a.ml", "letrec f x = x;;", "lcf"),
                                    ("a.sml83", "import Real; val a == real 1;", "unix")]:
            errors = self.ml(self.write(name, text), status=1).stderr
            self.assertIn(f"try --dialect={dialect}\n", errors)

    def test_no_dialect_is_suggested_that_would_fail_as_soon(self):
        for name, text in [("a.mlpr", "fun main (a, b) = if 1 = 0 then 1 else true"),
                           ("a.mlpr", "fun f x = x x"), ("a.mml", "fun f(l:int lists):int = 1"),
                           ("a.mml", "val x = 1e400"), ("a.mml", "val x = Cons(1, nil);"),
                           ("a.ml", "hd = hd;")]:
            with self.subTest(text):
                self.assertNotIn("--dialect", self.ml(self.write(name, text), status=1).stderr)


class LargeSourceTest(SourceTest):
    def check_ends_with_seven(self, sample, text):
        status, answers, errors = self.run_bytes(sample.dialect, typed=text.encode())
        self.assertEqual((status, errors), (0, b""))
        self.assertRegex(answers[-40:].decode(), r"\b7 : int\n+$")

    def test_a_list_of_100000_elements(self):
        for sample in SAMPLES[:4]:  # Mini-ML has no such notation
            with self.subTest(sample.dialect):
                items = ("," if sample.dialect == "mlpolyr" else ";").join(["7"] * 100000)
                self.check_ends_with_seven(sample, sample.bind("a", f"hd [{items}]"))

    def test_100000_lines_and_a_string_of_10_megabytes(self):
        for sample in SAMPLES:
            with self.subTest(sample.dialect):
                lines = "".join(sample.bind(f"a{i}", "\n" * 99 + "7") for i in range(1000))
                string = sample.bind("s", sample.quote + "x" * 10**7 + sample.quote)
                self.check_ends_with_seven(sample, lines + string + sample.bind("b", "a999"))

    def test_nesting_past_the_limit_costs_one_phrase(self):
        for sample in SAMPLES:
            with self.subTest(sample.dialect):
                text = sample.bind("a", "(" * 20000 + "1" + ")" * 20000) + sample.bind("b", "7")
                _, answers, errors = self.run_bytes(sample.dialect, typed=text.encode())
                self.assertIn(b"nested too deeply: the limit is", errors)
                self.assertIn(b"b = 7 : int", answers.replace(b"==", b"="))
