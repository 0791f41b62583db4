"""An installed copy and a Debian package work by themselves; their help agrees with --help."""
import gzip
import re
import shutil
import unittest
from pathlib import Path

from tests.runner.common import DIALECTS, ROOT

from .support import BUILD, EMULATED, FAMRUN, MESON_BUILD, ML, SANITIZED, CommandTest

COMPLETION = ROOT / "frontend/cli/completion.bash"
PAGES = {"ml": "fam-ml.1", "famrun": "famrun.1"}
OPTION = re.compile(r"(?<![\w-])(--[a-z][a-z0-9-]*|-[a-z])\b")


def names_under(folder, pattern):
    return {path.relative_to(folder) for path in folder.rglob(pattern)}


@unittest.skipIf(SANITIZED, "only the optimised build is installed")
class Installation(CommandTest):
    def check_prefix(self, prefix):
        def run(command, *arguments):
            emulator = [BUILD / "emulator"] if EMULATED else []
            return self.command(*emulator, prefix / "bin" / command, *arguments, env={}).stdout

        self.write("a.ml", "import Real; output(terminal, stringofreal (sqrt (real 9)));")
        run("ml", "-c", "a.ml")
        self.assertEqual(run("famrun", "a.fam"), run("ml", "a.ml"))
        self.assertRegex(run("famrun", "a.fam"), r"^3(\.0)?$")
        for dialect in DIALECTS:
            self.assertIn("42 : int", run("ml", "--dialect", dialect.name, "-e", "6 * 7"))
        share = prefix / "share"
        self.assertEqual({page.name.removesuffix(".gz") for page in share.glob("man/man1/*")},
                         set(PAGES.values()))
        for command in "ml", "famrun":
            self.assertEqual((share / "bash-completion/completions" / command).read_text(),
                             COMPLETION.read_text())
        for dialect in DIALECTS:
            pattern = "*" + dialect.extension
            self.assertEqual(names_under(share / "fam-ml", pattern),
                             names_under(ROOT / "lib/ml", pattern))
        self.assertTrue((share / "doc/fam-ml/README.md").exists())
        self.assertEqual(names_under(share / "doc/fam-ml/docs", "*.md"),
                         names_under(ROOT / "docs", "*.md"))

    def test_an_installed_copy_works_wherever_it_is_put(self):
        staged = self.folder / "any préfix"
        self.command("meson", "install", "-C", MESON_BUILD, "--no-rebuild", "--destdir", staged)
        [famrun] = staged.glob("**/bin/famrun")
        self.check_prefix(famrun.parents[1])

    @unittest.skipUnless(Path("/etc/debian_version").exists() and shutil.which("dpkg-shlibdeps"),
                         "Debian's package tools are not installed")
    def test_the_package_works_and_names_its_libraries(self):
        package = self.command(ROOT / ".ci/package", MESON_BUILD, self.folder).stdout.strip()
        depends = self.command("dpkg-deb", "--field", package, "Depends").stdout
        for library in "libc6", "libffi", "libgmp", "libreadline":
            self.assertIn(library, depends)
        self.command("dpkg-deb", "--extract", package, "root")
        self.check_prefix(self.folder / "root/usr")
        page = gzip.decompress((self.folder / "root/usr/share/man/man1/fam-ml.1.gz").read_bytes())
        self.assertIn(b" /usr/share/doc/fam-ml/", page)
        self.assertEqual(self.command("dpkg-deb", "--field", package, "Conflicts").stdout.strip(),
                         "")
        terms = (self.folder / "root/usr/share/doc/fam-ml/copyright").read_text()
        self.assertIn("has not been chosen", terms)
        for library in re.findall(r"\blib[a-z]+", depends):
            self.assertIn(f"/usr/share/doc/{library}", terms)


class Help(CommandTest):
    def options(self, program):
        text = self.command(program, "--help").stdout
        return set(OPTION.findall(re.sub("`.*?`", "", text)))

    def complete(self, *words):
        script = f"""source "$0"; COMP_WORDS=("$@"); COMP_CWORD={len(words) - 1}
                     _fam_ml "$1"; echo "${{COMPREPLY[*]}}" """
        return set(self.command("bash", "-c", script, COMPLETION, *words).stdout.split())

    def test_man_pages_are_well_formed_and_have_each_option(self):
        for program in ML, FAMRUN:
            page = MESON_BUILD / "docs" / PAGES[program.name]
            tags = "".join(re.findall(r"^\.TP\n(.*\n)", page.read_text(), re.M))
            self.assertEqual(set(OPTION.findall(tags.replace("\\-", "-"))), self.options(program))
            self.assertEqual(self.command("groff", "-man", "-ww", "-z", page).stderr, "")

    def test_the_manual_has_each_option(self):
        rows = re.findall(r"^\| (`-.*?) \|", (ROOT / "docs/command-line.md").read_text(), re.M)
        self.assertEqual(set(OPTION.findall(" ".join(rows))), self.options(ML))

    def test_completion_has_each_option(self):
        for program in ML, FAMRUN:
            offered = {word.rstrip("=") for word in self.complete(program, "-")}
            self.assertEqual(offered, self.options(program))

    def test_completion_has_each_value(self):
        for option in "--engine", "--dialect", "--dump":
            choices = re.search("choose (?:from )?(.*)", self.ml(option, "?", status=2).stderr)[1]
            expected = set(re.split(", ?| or ", choices))
            self.assertEqual(self.complete("ml", option, "="), expected)
            self.assertEqual(self.complete("ml", option, ""), expected)
        self.assertEqual(self.complete("ml", "--dump", "=", "fam,t"), {"fam,types", "fam,trace"})

    def test_completion_offers_the_files_that_fit(self):
        for name in "a.ml", "a.lcf", "a.fam", "a.txt", "also/b.ml":
            self.write(name, "")
        self.assertEqual(self.complete("ml", "--engine", "=", "jit", "a"),
                         {"a.ml", "a.lcf", "also"})
        self.assertEqual(self.complete("famrun", "a"), {"a.fam", "also"})
        self.assertEqual(self.complete("ml", "-c", "a.ml", "-o", "a."), {"a.fam"})
        self.assertEqual(self.complete("ml", "a.ml", "a.t"), {"a.txt"})
