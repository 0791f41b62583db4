"""Language tests: ML programs whose comments say what they print."""
import re
import shlex
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .common import (DIAGNOSTIC, DIALECTS, ROOT, Build, Dialect, Outcome, Run, decode, difference,
                     execute, printed_lines, without_backtraces)

MODES: dict[str, list[str]] = {
    "interp": ["--engine=interp"],
    "no-optimise": ["--engine=interp", "--no-optimise"],
    "jit-1": ["--engine=jit", "--jit-threshold=1"],
    "jit-3": ["--engine=jit", "--jit-threshold=3"],
    "vaxsim-1": ["--engine=vaxsim", "--jit-threshold=1", "--vax-stress"],
    "gc-stress": ["--engine=jit", "--jit-threshold=2", "--gc-stress"],
    "image": [],
    "stats": ["--engine=vaxsim", "--jit-threshold=3", "--stats"],
}
# A process is slow to start under the sanitizers, and these modes reach little C that others miss.
REDUNDANT_WHEN_SANITIZED = {"interp", "no-optimise", "jit-1", "jit-3"}
DIRECTIVE = (r"(?P<word>expect|error|warning|note|exit|mode|options|arguments|input|skip|stats)"
             r"(?: at (?P<place>\d+(?::\d+)?))?:(?: (?P<text>.*?))??")
STATISTIC = re.compile(r"^((?:gc|jit|time)\.[\w.]+): (.*)\n", re.MULTILINE)
BOUND = re.compile(r"([\w.]+) ([<>]) (\d+)")


@dataclass
class Expectations:
    lines: list[str] = field(default_factory=list)  # a diagnostic is "LINE[:COLUMN]: error: TEXT"
    diagnostics: set[str] = field(default_factory=set)  # the kinds expected: error, warning
    status: int | None = None
    toplevel: bool = False
    options: list[str] = field(default_factory=list)
    arguments: list[str] = field(default_factory=list)
    input: str = ""
    skipped_modes: set[str] = field(default_factory=set)
    bounds: list[re.Match[str]] = field(default_factory=list)  # on statistics

    def add(self, word: str, text: str, place: str) -> None:
        match word:
            case "expect":
                self.lines.append(text)
            case "error" | "warning" | "note":
                self.lines.append(f"{place}: {word}: {text}")
                self.diagnostics.add(word)
            case "exit":
                self.status = int(text)
            case "mode" if text == "toplevel":
                self.toplevel = True
            case "options":
                self.options += shlex.split(text)
            case "arguments":
                self.arguments += shlex.split(text)
            case "input":
                self.input += text + "\n"
            case "skip" if set(text.split()) <= set(MODES):
                self.skipped_modes |= set(text.split())
            case "stats" if bound := BOUND.fullmatch(text):
                self.bounds.append(bound)
            case _:
                raise ValueError(f"line {place}: no such directive: {word}: {text}")

    def runs_in(self, mode: str) -> bool:
        if mode == "image" and (self.toplevel or self.diagnostics):
            return False
        return mode not in self.skipped_modes and (mode != "stats" or bool(self.bounds))

    def statuses(self) -> list[int]:
        if self.status is not None:
            return [self.status]
        if "error" in self.diagnostics:
            return [1]
        return [0, 1] if self.toplevel else [0]

    def shorten(self, line: str) -> str:
        """Writes a printed diagnostic as it is expected: no file, and a column only if asked."""
        found = DIAGNOSTIC.fullmatch(line)
        if found is None or line in self.lines:
            return line
        with_column = f"{found['line']}:{found['column']}: {found['message']}"
        return with_column if with_column in self.lines else f"{found['line']}: {found['message']}"

    def fault(self, run: Run) -> str:
        expected = [line.strip() for line in self.lines] if self.toplevel else self.lines
        output = without_backtraces(run.output, expected)
        printed = printed_lines(output, self.toplevel, "note" in self.diagnostics)
        actual = [self.shorten(line) for line in printed]
        faults = [difference(expected, actual)]
        if run.status not in self.statuses():
            faults.append(f"exit status {run.status}, not {self.statuses()[0]}")
        return "\n".join(filter(None, faults))

    def fault_with_statistics(self, run: Run) -> str:
        printed = dict(STATISTIC.findall(run.output))
        faults = [self.fault(Run(STATISTIC.sub("", run.output), run.status))]
        for key, sign, bound in (each.groups() for each in self.bounds):
            excess = float(printed.get(key, "nan")) - int(bound)
            if not (excess > 0 if sign == ">" else excess < 0):
                faults.append(f"{key} is {printed.get(key)}, not {sign} {bound}")
        return "\n".join(filter(None, faults))


def read_expectations(source: str, dialect: Dialect) -> Expectations:
    opening, closing = (re.escape(mark) for mark in dialect.comment)
    pattern = re.compile(f"{opening} {DIRECTIVE} {closing}")
    expectations = Expectations()
    for number, line in enumerate(source.split("\n"), 1):
        for found in pattern.finditer(line):
            expectations.add(found["word"], found["text"] or "", found["place"] or str(number))
    if not expectations.lines and expectations.status is None:
        raise ValueError("the test expects nothing")
    return expectations


@dataclass(frozen=True)
class LanguageTest:
    name: str
    path: Path
    dialect: Dialect
    modes: list[str]

    def run(self, build: Build) -> list[Outcome]:
        try:
            expected = read_expectations(decode(self.path.read_bytes()), self.dialect)
        except ValueError as error:
            return [Outcome(self.name, str(error))]
        modes = list(filter(expected.runs_in, self.modes))
        if build.sanitized and self.modes == list(MODES):
            modes = [mode for mode in modes if mode not in REDUNDANT_WHEN_SANITIZED] or modes
        modes_by_fault: dict[str, list[str]] = {}
        for mode in modes:
            judge = expected.fault_with_statistics if mode == "stats" else expected.fault
            if fault := judge(self.run_mode(build, mode, expected)):
                modes_by_fault.setdefault(fault, []).append(mode)
        report = [f"in {', '.join(names)}:\n{fault}" for fault, names in modes_by_fault.items()]
        return [Outcome(self.name, "\n".join(report))] if modes else []

    def run_mode(self, build: Build, mode: str, expected: Expectations) -> Run:
        ml, famrun = str(build.folder / "ml"), str(build.folder / "famrun")
        options = MODES[mode] + expected.options
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            if (support := self.path.parent / "support").is_dir():
                shutil.copytree(support, folder, dirs_exist_ok=True)
            shutil.copy(self.path, folder)
            if expected.toplevel:
                command = [ml, f"--dialect={self.dialect.name}", *options]
                return execute(command, build, folder, self.path.read_bytes())
            command = [ml, *options, self.path.name]
            if mode == "image":
                compiled = execute([ml, "-c", self.path.name, "-o", "image.fam"], build, folder)
                if compiled.status != 0:
                    return compiled
                command = [famrun, *options, "image.fam"]
            return execute(command + expected.arguments, build, folder, expected.input.encode())


def find(modes: list[str]) -> Iterator[LanguageTest]:
    for dialect in DIALECTS:
        for path in sorted((ROOT / "tests/language").rglob("*" + dialect.extension)):
            name = path.relative_to(ROOT / "tests")
            if "support" not in name.parts:
                yield LanguageTest(str(name), path, dialect, modes)
