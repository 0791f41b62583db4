"""--profile and --profile-stacks."""
import re

from tests.system.support import ENGINES, CommandTest

# It runs for a quarter of a second of its own time, nearly all of it in `mix`.
PROGRAM = """\
fun mix (0, x) = x
  | mix (n, x) = mix (n - 1, (x * 31 + n) mod 1009)
val timer = Timer.startCPUTimer ()
fun work x =
  if Time.toReal (#usr (Timer.checkCPUTimer timer)) > 0.25 then x else work (mix (20000, x))
val () = print (if work 1 >= 0 then "done\\n" else "")
"""
ROW = re.compile(r" *[\d.]+ +([\d.]+)% +([\d.]+)%  (.*)")


class ProfileTest(CommandTest):
    def test_time_goes_to_the_busy_function(self) -> None:
        self.write("busy.sml", PROGRAM)
        for engine in ENGINES:
            done = self.ml(f"--engine={engine}", "--profile", "--profile-stacks=stacks", "busy.sml")
            self.assertEqual(done.stdout, "done\n")
            _, functions, lines = (ROW.findall(part) for part in done.stderr.split("\n\n"))
            self.assertEqual(functions[0][2], "mix (busy.sml)", done.stderr)
            self.assertRegex(lines[0][2], r"^busy.sml:[12] in mix$")
            totals = {name: float(total) for _, total, name in functions}
            self.assertGreater(totals["work (busy.sml)"], 80)
            self.assertRegex((self.folder / "stacks").read_text(),
                             r"(?m)^top level \(busy.sml\);work \(busy.sml\);mix \(busy.sml\) \d+$")

    def test_image_that_exits(self) -> None:
        self.write("busy.sml", PROGRAM + "val () = OS.Process.exit OS.Process.failure")
        self.ml("-c", "busy.sml", "-o", "busy.fam")
        self.assertIn("mix (busy.sml)", self.famrun("--profile", "busy.fam", status=1).stderr)

    def test_unwritable_file(self) -> None:
        done = self.ml("--profile-stacks=missing/stacks", "-e", "1;", status=2)
        self.assertIn("cannot write missing/stacks: No such file or directory", done.stderr)
