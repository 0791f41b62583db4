"""What all kinds of test share: the build under test, running a command, comparing output."""
import contextlib
import difflib
import os
import re
import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

ROOT = Path(__file__).resolve().parents[2]
TIME_LIMIT = 120  # seconds; only there to end a hang
EMULATED_TIME_LIMIT = 10 * TIME_LIMIT
DIAGNOSTIC = re.compile(r"(?P<file>.*?):(?P<line>\d+):(?P<column>\d+): "
                        r"(?P<message>(?:error|warning|note): .*)")
# What follows the report of an uncaught exception.
BACKTRACE = re.compile(r"^(?:  (?:value|cause): .*\n)*  raised at .*\n"
                       r"(?:(?:  called from |  \.\.\.|    \d+ \| ).*\n)*", re.MULTILINE)
NOTE = re.compile(r"^.*:\d+:\d+: note: (?:.*\n)+?\s*\^~*\n|^.*:\d+: note: .*\n", re.MULTILINE)
CARET = re.compile(r"\s*\^~*")


@dataclass(frozen=True)
class Dialect:
    name: str
    extension: str
    comment: tuple[str, str]
    prompt: str


DIALECTS = (
    Dialect("unix", ".ml", ("{", "}"), "- "),
    Dialect("sml", ".sml", ("(*", "*)"), "- "),
    Dialect("sml83", ".sml83", ("{", "}"), "- "),
    Dialect("lcf", ".lcf", ("%", "%"), "#"),
    Dialect("mlpolyr", ".mlpr", ("(*", "*)"), "- "),
    Dialect("miniml", ".mml", ("(*", "*)"), "- "),
)


@dataclass(frozen=True)
class Build:
    folder: Path
    sanitized: bool = False
    native: Path | None = None  # if this build runs under an emulator, the machine's own

    def environment(self) -> dict[str, str]:
        """Puts this build's commands first on the path, and gives sanitizers their own status."""
        inherited = {key: value for key, value in os.environ.items() if key != "FAM_PATH"}
        return inherited | {
            "PATH": f"{self.folder}{os.pathsep}{os.environ['PATH']}",
            "FAM_BUILD": str(self.folder),
            "FAM_SANITIZED": "1" if self.sanitized else "",
            "FAM_NATIVE": str(self.native or ""),
            "ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1",
            "UBSAN_OPTIONS": "exitcode=99:halt_on_error=1:print_stacktrace=1",
        }


@dataclass(frozen=True)
class Outcome:
    name: str
    failure: str = ""
    skipped: str = ""


class Job(Protocol):
    """Tests that run one after another on one worker."""

    def run(self, build: Build) -> list[Outcome]: ...


@dataclass(frozen=True)
class Run:
    output: str  # stdout and stderr, in the order written
    status: int


def execute(command: Sequence[str], build: Build, folder: Path, typed: bytes = b"") -> Run:
    time_limit = EMULATED_TIME_LIMIT if build.native else TIME_LIMIT
    with subprocess.Popen(command, cwd=folder, env=build.environment(), start_new_session=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT) as process:
        try:
            output, _ = process.communicate(typed, timeout=time_limit)
        except subprocess.TimeoutExpired:
            return Run(f"no end after {time_limit} s\n", -signal.SIGKILL)
        finally:
            if process.returncode is None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
    return Run(decode(output), process.wait())


def decode(data: bytes) -> str:
    return data.decode(errors="backslashreplace")


def printed_lines(output: str, answers: bool, notes: bool = False) -> list[str]:
    """The lines to compare: no source excerpts, and for answers no blank lines or indentation."""
    output = output if notes else NOTE.sub("", output)
    lines: list[str] = []
    in_diagnostic = False
    for line in output.removesuffix("\n").split("\n") if output else []:
        if in_diagnostic and CARET.fullmatch(line):
            lines.pop()
            in_diagnostic = False
        else:
            lines.append(line)
            in_diagnostic = in_diagnostic or DIAGNOSTIC.fullmatch(line) is not None
    return [line.strip() for line in lines if line.strip()] if answers else lines


def without_backtraces(output: str, expected: Sequence[str] = ()) -> str:
    """Leaves them in only if one is expected."""
    is_expected = any(line.lstrip().startswith("raised at ") for line in expected)
    return output if is_expected else BACKTRACE.sub("", output)


def difference(expected: list[str], actual: list[str]) -> str:
    lines = list(difflib.unified_diff(expected, actual, "expected", "printed", n=1, lineterm=""))
    return "\n".join(line[:300] for line in lines[:60])
