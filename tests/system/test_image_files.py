"""Programs, modules and saved functions as files: refusals, atomic writes, and the same bytes."""
import os
import signal

from tests.runner.common import DIALECTS, ROOT

from .support import ENGINES, CommandTest, limit_files

FIXTURES = ROOT / "tests" / "fixtures"
PADDING = "x" * 3000

# The file, what its source says around a string to print, and the options that make it.
KINDS = (
    ("a.fam", 'output (terminal, "{}");', ["-c"]),
    ("a.fam", 'import System; saveimage ("a.fam", fun (). output (terminal, "{}"));', []),
    ("A.fam", 'module A body val a == output (terminal, "{}") end;', ["-c"]),
)


def seal(body):
    """Gives an image without its checksum the right length and checksum."""
    body = body[:8] + (len(body) + 8).to_bytes(8, "little") + body[16:]
    checksum = 0xCBF29CE484222325
    for byte in body:
        checksum = (checksum ^ byte) * 0x100000001B3 % 2 ** 64
    return body + checksum.to_bytes(8, "little")


def spoilt(whole):
    middle = len(whole) // 2
    return (
        (b"", "the file is empty"),
        (b"val x == 1; { which is no image }", "not a FAM image"),
        (whole[:7], "the image is truncated"),
        (whole[:middle], "the image is truncated"),
        (whole[:-1], "the image is truncated"),
        (whole + b"\n", "the image is damaged"),
        (whole[:middle] + bytes([whole[middle] ^ 4]) + whole[middle + 1:], "the image is damaged"),
        (seal(whole[:4] + b"\3" + whole[5:-8]), "the image is from a newer version"),
        (seal(whole[:-9]), "the image is malformed"),
    )


class ImageFileTest(CommandTest):
    def make(self, kind, text, **options):
        _, source, arguments = kind
        return self.ml(*arguments, self.write("a.ml", source.format(text)), **options)

    def open(self, name, **options):
        if name == "A.fam":
            return self.ml(self.write("main.ml", "import A;"), **options)
        return self.famrun(name, **options)

    def test_a_bad_file_is_refused_with_its_reason_and_runs_nothing(self):
        for kind in KINDS:
            name = kind[0]
            self.make(kind, "ran")
            whole = (self.folder / name).read_bytes()
            self.assertEqual(seal(whole[:-8]), whole)
            for content, reason in spoilt(whole):
                with self.subTest(kind=kind, reason=reason):
                    self.write(name, content)
                    done = self.open(name, status=1 if name == "A.fam" else 2)
                    self.assertEqual(done.stdout, "")
                    self.assertIn(f"{name}: {reason}", done.stderr)
                    self.assertEqual("Exception: link" in done.stderr, name == "A.fam")

    def test_a_missing_image_and_a_folder_are_refused(self):
        self.assertIn("No such file", self.famrun("absent.fam", status=2).stderr)
        self.assertIn("directory", self.famrun(".", status=2).stderr)

    def test_a_full_disk_leaves_the_old_file_and_no_other(self):
        for kind in KINDS:
            self.make(kind, "old")
            before = set(self.folder.iterdir())
            done = self.make(kind, PADDING, preexec_fn=limit_files(1000), status=None)
            self.assertIn(done.returncode, (1, 2))
            self.assertRegex(done.stderr, "File too large|Exception: saveimage")
            self.assertEqual(set(self.folder.iterdir()), before)
            self.assertEqual(self.open(kind[0]).stdout, "old")

    def test_a_kill_leaves_the_old_file(self):
        for kind in KINDS:
            self.make(kind, "old")
            self.make(kind, PADDING, preexec_fn=limit_files(1000, kills=True),
                      status=-signal.SIGXFSZ)
            self.assertEqual(self.open(kind[0]).stdout, "old")
            self.make(kind, "new")
            self.assertEqual(self.open(kind[0]).stdout, "new")

    def test_the_same_source_gives_the_same_bytes(self):
        """Addresses, the folder, the environment and the engine differ from run to run."""
        programs = [*ROOT.glob("bench/programs/*"), *ROOT.glob("bench/programs/sml/*")]
        sources = [(max((path for path in programs if path.suffix == dialect.extension),
                        key=lambda path: path.stat().st_size), ["-c"]) for dialect in DIALECTS]
        saver = self.write("a.ml", KINDS[1][1].format("saved"))
        for source, options in [*sources, (saver, [])]:
            images = set()
            for engine in ENGINES:
                copy = self.write(f"{engine}/a{source.suffix}", source.read_bytes())
                self.ml(f"--engine={engine}", *options, copy, cwd=copy.parent,
                        env=os.environ | {"PADDING": engine * 1000})
                images.add(copy.with_suffix(".fam").read_bytes())
            self.assertEqual(len(images), 1, source)

    def test_files_of_the_first_version_run(self):
        for engine in ENGINES:
            for name, printed in (("compiled.fam", "black3 24"), ("snapshot.fam", "black3")):
                done = self.famrun(f"--engine={engine}", "--jit-threshold=1", FIXTURES / name)
                self.assertEqual(done.stdout, printed)

    def test_files_of_the_second_version_run(self):
        for engine in ENGINES:
            for name in ("standard-2.fam", "exported-2.fam"):
                done = self.famrun(f"--engine={engine}", "--jit-threshold=1", FIXTURES / name,
                                   status=1, backtraces=True)
                self.assertEqual(done.stdout, "6 FF 1099511627776 2.5 7 0\n")
                self.assertIn("uncaught exception Finished 3\n", done.stderr)
                self.assertIn("raised at standard.sml:15 in main", done.stderr)

    def test_the_manual_says_that_an_image_is_trusted(self):
        self.assertIn("An image is trusted like any executable",
                      (ROOT / "docs" / "image-format.md").read_text())
