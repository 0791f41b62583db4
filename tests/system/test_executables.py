"""Programs that are shipped as one file, and the images that exportFn saves."""
import shutil

from tests.system.support import FAMRUN, ML, CommandTest
from tests.system.test_sources import SAMPLES

ECHO = """val () = print (String.concatWith "|" (CommandLine.name () :: CommandLine.arguments ()))
val () = OS.Process.exit OS.Process.failure"""


class Executables(CommandTest):
    def test_every_dialect(self):
        for sample in SAMPLES:
            with self.subTest(sample.dialect):
                self.write("a" + sample.extension, sample.commented())
                self.ml("-c", "a" + sample.extension, "--executable")
                self.assertIn("forty-two", self.command("./a", env={}).stdout)

    def test_all_arguments_are_the_programs(self):
        self.write("echo.sml", ECHO)
        self.ml("-c", "echo.sml", "--executable", "-o", "made")
        (self.folder / "echo.sml").unlink()
        (self.folder / "made").rename(self.folder / "my echo")
        done = self.command("./my echo", "--help", "--", "--engine=x", "a b", status=1)
        self.assertEqual(done.stdout, "./my echo|--help|--|--engine=x|a b")

    def test_a_truncated_one_says_so(self):
        self.write("echo.sml", ECHO)
        self.ml("-c", "echo.sml", "--executable")
        self.write("echo", (self.folder / "echo").read_bytes()[:-20])
        self.assertIn("the image is truncated", self.command("./echo", status=2).stderr)

    def test_refusals_leave_files_whole(self):
        self.write("echo", ECHO)
        self.write("echo.sml", ECHO)
        self.write("junk.fam", "junk")
        shutil.copy(ML, self.folder / "lone-ml")
        for words, message in [
                ([ML, "--dialect=sml", "-c", "echo", "--executable"], "it is the source file"),
                ([ML, "--executable", "echo.sml"], "--executable goes with -c"),
                ([ML, "-c", "junk.fam", "--executable", "-o", "echo"], "not a FAM image"),
                (["./lone-ml", "-c", "echo.sml", "--executable"], "famrun: No such file")]:
            self.assertIn(message, self.command(*words, status=2).stderr)
            self.assertEqual((self.folder / "echo").read_text(), ECHO)


class Exports(CommandTest):
    def test_the_image_has_the_state_and_none_of_the_duties(self):
        self.write("save.sml", r"""
            val total = ref 40
            val log = TextIO.openOut "log"
            val () = TextIO.output (log, "saving")
            val () = OS.Process.atExit (fn () => print "saved")
            fun main (_, words) =
              (TextIO.output (TextIO.openOut "out", valOf (TextIO.inputLine TextIO.stdIn));
               TextIO.output (log, "lost") handle IO.Io _ => print "closed ";
               TextIO.output (TextIO.stdOut, Int.toString (!total + length words));
               OS.Process.failure);
            SMLofNJ.exportFn ("count", main);
            print "too far";""")
        self.assertEqual(self.ml("save.sml").stdout, "saved")
        self.ml("-c", "count.fam", "--executable")
        for command in ([FAMRUN, "count.fam"], ["./count"]):
            done = self.command(*command, "a", "b", input="line\n", status=1)
            self.assertEqual((done.stdout, done.stderr), ("closed 42", ""))
            self.assertEqual([(self.folder / name).read_text() for name in ("log", "out")],
                             ["saving", "line\n"])

    def test_a_file_that_cannot_be_written_is_named(self):
        self.write("save.sml", 'SMLofNJ.exportFn ("no/folder", fn _ => OS.Process.success)')
        self.assertIn("no/folder.fam", self.ml("save.sml", status=1).stderr)
