"""Runs a suite's contenders in turn, so that a change in the machine's load hits them all."""
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from .model import BenchmarkError, Case, Entry, Suite


def run(command: list[str]) -> tuple[str, float]:
    """What a command prints, and the CPU time of its whole process in seconds."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        try:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output,
                                       stderr=errors)
        except OSError as error:
            raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from error
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        printed = output.read().decode(errors="replace")
        if process.returncode != 0:
            raise BenchmarkError(f"{shlex.join(command)} ended with status {process.returncode}\n"
                                 + (printed + errors.read().decode(errors="replace"))[-2000:])
        return printed, usage.ru_utime + usage.ru_stime


def warm_up(entry: Entry) -> str:
    """An untimed run that finds the peak memory. A child of this process would report at least
    this process's size, so the small GNU time stands between them."""
    with tempfile.NamedTemporaryFile() as report:
        printed, _ = run(["time", "--format=%M", f"--output={report.name}", *entry.command])
        entry.peak_bytes = int(Path(report.name).read_text()) * 1024
    return printed


def check(entry: Entry, printed: str) -> None:
    if printed != entry.expected:
        raise BenchmarkError(f"{shlex.join(entry.command)} printed {printed[:500]!r}, "
                             f"not {(entry.expected or '')[:500]!r}")


def measure_case(case: Case, runs: int) -> None:
    agreed = None
    for entry in case.values():
        printed = warm_up(entry)
        if entry.check_with:
            printed, _ = run(entry.check_with)
        agreed = printed if agreed is None else agreed
        entry.expected = agreed if entry.expected is None else entry.expected
        check(entry, printed)
    for _ in range(runs):
        for entry in case.values():
            printed, seconds = run(entry.command)
            if not entry.check_with:
                check(entry, printed)
            entry.seconds.append(seconds)


def measure(suite: Suite) -> list[str]:
    """Measures every case. One that goes wrong is dropped from the suite, and its fault given."""
    faults = []
    cases = list(suite.cases.items())
    for number, (name, case) in enumerate(cases, 1):
        print(f"[{number}/{len(cases)}] {suite.name}: {name}", file=sys.stderr, flush=True)
        try:
            measure_case(case, suite.runs)
        except BenchmarkError as error:
            faults.append(f"{name}: {error}")
            del suite.cases[name]
    return faults
