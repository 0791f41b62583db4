"""Runs the examples in README.md and docs/, one page as one test."""
import re
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .common import (DIAGNOSTIC, DIALECTS, ROOT, Build, Dialect, Outcome, Run, difference, execute,
                     printed_lines, without_backtraces)

FENCE = re.compile(r"^(?P<fence>`{3,})(?P<words>[^`\n]*)\n(?P<text>.*?)^(?P=fence)$", re.M | re.S)
LANGUAGES = {"ml" if dialect.name == "unix" else dialect.name: dialect for dialect in DIALECTS}


@dataclass(frozen=True)
class Block:
    line: int
    language: str
    attribute: str
    text: str


def read_blocks(page: str) -> list[Block]:
    blocks = []
    for found in FENCE.finditer(page):
        language, _, attribute = found["words"].strip().partition(" ")
        line = page.count("\n", 0, found.start()) + 1
        blocks.append(Block(line, language, attribute, found["text"]))
    return blocks


def split_session(text: str, prompt: str) -> tuple[str, str]:
    """What is typed, and what is answered."""
    typed, answered = "", ""
    lines = text.splitlines(keepends=True)
    in_phrase = False
    for line, following in zip(lines, lines[1:] + [""]):
        if in_phrase or line.startswith(prompt):
            typed += line if in_phrase else line.removeprefix(prompt)
            in_phrase = not line.rstrip().endswith(";") or following.startswith("   ")
        else:
            answered += line
    return typed, answered


def comparable(text: str, answers: bool) -> list[str]:
    lines = printed_lines(text, answers)
    if not answers:
        return [line.rstrip() for line in lines]
    return [found["message"] if (found := DIAGNOSTIC.fullmatch(line)) else line for line in lines]


def compare(expected_text: str, run: Run, answers: bool = False) -> str:
    expected = comparable(expected_text, answers)
    actual = comparable(without_backtraces(run.output, expected), answers)
    pattern = "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line + "\n")
                      for line in expected)
    if re.fullmatch(pattern, "".join(line + "\n" for line in actual)):
        return ""
    return difference(expected, actual)


@dataclass(frozen=True)
class Examples:
    """Runs blocks in one folder. Each method returns what went wrong, or nothing."""
    build: Build
    folder: Path

    def script(self, block: Block, following: Block) -> str:
        name = "example" + LANGUAGES[block.language].extension
        (self.folder / name).write_text(block.text)
        run = execute([str(self.build.folder / "ml"), name], self.build, self.folder)
        if run.status != 0:
            return f"exit status {run.status}\n{run.output}"
        return compare(following.text, run) if following.language == "output" else ""

    def console(self, block: Block) -> str:
        lines = block.text.splitlines(keepends=True)
        commands = "".join(line[2:] for line in lines if line.startswith("$ "))
        expected = "".join(line for line in lines if not line.startswith("$ "))
        run = execute(["sh", "-c", commands], self.build, self.folder)
        return compare(expected.rstrip("\n"), Run(run.output.rstrip("\n"), run.status))

    def session(self, text: str, dialect: Dialect) -> str:
        typed, answered = split_session(text, dialect.prompt)
        command = [str(self.build.folder / "ml"), f"--dialect={dialect.name}"]
        run = execute(command, self.build, self.folder, typed.encode())
        if run.status not in (0, 1):
            return f"exit status {run.status}\n{run.output}"
        return compare(answered, run, answers=True)

    def page(self, blocks: list[Block]) -> Iterator[tuple[str, str]]:
        """The place and the fault of each example."""
        sessions: dict[str, str] = {}
        for block, following in zip(blocks, blocks[1:] + [Block(0, "", "", "")]):
            if block.attribute.startswith("file="):
                path = self.folder / block.attribute.removeprefix("file=")
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(block.text)
            elif block.language == "console":
                yield f"line {block.line}", self.console(block)
            elif block.language in LANGUAGES and block.attribute == "session":
                sessions[block.language] = sessions.get(block.language, "") + block.text
            elif block.language in LANGUAGES and block.attribute != "fragment":
                yield f"line {block.line}", self.script(block, following)
        for language, text in sessions.items():
            yield f"{language} session", self.session(text, LANGUAGES[language])


@dataclass(frozen=True)
class PageTest:
    name: str

    def run(self, build: Build) -> list[Outcome]:
        blocks = read_blocks((ROOT / self.name).read_text())
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(ROOT / "docs/examples", Path(folder) / "examples")
            results = list(Examples(build, Path(folder)).page(blocks))
        report = "\n".join(f"{place}:\n{fault}" for place, fault in results if fault)
        return [Outcome(self.name, report)] if results else []


def find() -> Iterator[PageTest]:
    for path in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]:
        yield PageTest(str(path.relative_to(ROOT)))
