"""The manual's links lead somewhere, and its lists agree with the source."""
import re

from tests.runner.common import ROOT
from tests.runner.manual import FENCE

from .support import CommandTest

PAGES = sorted(ROOT.glob("docs/*.md"))


def prose(page):
    return FENCE.sub("", page.read_text())


def links(page):
    return re.findall(r"\]\(([^)\s]+)\)", re.sub(r"(`+).*?\1", "", prose(page)))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def rows(page):
    """The cells of each table row that starts with code."""
    lines = re.findall(r"^\|( `.*)\|$", (ROOT / page).read_text(), re.M)
    return [[cell.strip() for cell in line.split("|")] for line in lines]


class Manual(CommandTest):
    def test_links_lead_to_files_and_headings(self):
        for page in [*ROOT.glob("README.md"), *ROOT.glob("*/README.md"), *PAGES]:
            for link in (link for link in links(page) if "://" not in link):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_source_files_that_are_named_exist(self):
        for page in PAGES:
            for name in re.findall(r"`((?:bench|fam|frontend|gc|jit|tests)/[a-z0-9_./]*)`",
                                   prose(page)):
                self.assertTrue((ROOT / name).exists(), f"{page.name} names {name}")

    def test_the_readme_lists_every_page(self):
        listed = {ROOT / link for link in links(ROOT / "README.md")}
        self.assertEqual(set(PAGES) - listed, set())

    def test_instructions_are_those_of_the_machine(self):
        table = re.findall(r"^ +X\((\w+), *(\w+), *(\w+),", (ROOT / "fam/opcodes.h").read_text(),
                           re.M)
        expected = [[f"`{name}`", ", ".join(kind.lower() for kind in kinds if kind != "NONE")]
                    for name, *kinds in table]
        self.assertCountEqual([row[:2] for row in rows("docs/instructions.md")], expected)

    def test_library_names_have_their_stated_types(self):
        stated = [(name, type_.strip("`")) for names, type_, _ in rows("docs/library.md")
                  for name in names.replace("`", "").split()
                  if name not in ("=", "<>")]  # these need a known type
        answers = self.ml(input="".join(f"op {name} ;\n" for name, _ in stated)).stdout
        types = re.findall(r" : (.*)", answers.replace("'_", "'"))
        self.assertEqual(list(zip(dict(stated), types, strict=True)), stated)

    def test_the_walkthrough_lists_what_the_commands_do(self):
        def lines(text):
            """Without what varies with the rest of the program."""
            varying = r"\b0*[0-9A-F]{5}\b|(?<=FC 00 )..|(?<=SERVICE #)\w+|^ +host .*"
            return [line for line in re.sub(varying, "", text, flags=re.M).splitlines() if line]

        page = (ROOT / "docs/walkthrough.md").read_text()
        self.write("sum.ml", re.search(r"```ml file=sum.ml\n(.*?)```", page, re.S)[1])
        listings = re.findall(r"```text\n(.*?)```", page, re.S)
        for dump, listing in zip(["fam", "ir", "vax", "trace,vax"], listings, strict=True):
            done = self.ml("--engine=vaxsim", "--jit-threshold=1", f"--dump={dump}", "sum.ml")
            self.assertIn("\n".join(lines(listing)), "\n".join(lines(done.stderr)))
        for step in re.findall(r"`(step \d+: .*?)`", page):
            self.assertIn(step, done.stderr)
