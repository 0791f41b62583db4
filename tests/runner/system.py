"""System tests: the unittest classes of tests/system, one class as one job."""
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from pickle import dumps, loads

from .common import ROOT, Build, Outcome, decode

PACKAGE = "tests.system."


def short_name(identifier: str) -> str:
    return identifier.replace(PACKAGE, "system/")


@dataclass(frozen=True)
class SystemTests:
    identifiers: list[str]

    def run(self, build: Build) -> list[Outcome]:
        # A new interpreter, because test modules read the build's place as they are imported.
        with tempfile.NamedTemporaryFile() as report:
            done = subprocess.run([sys.executable, "-m", __name__, report.name, *self.identifiers],
                                  cwd=ROOT, env=build.environment(), stdin=subprocess.DEVNULL,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
            if done.returncode != 0:
                failure = f"{decode(done.stdout)}exit status {done.returncode}"
                return [Outcome(short_name(self.identifiers[0]), failure)]
            outcomes: list[Outcome] = loads(report.read())
            return outcomes


def run_tests(identifiers: list[str]) -> Iterator[Outcome]:
    result = unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromNames(identifiers).run(result)
    failures: dict[str, str] = {}
    for test, trace in result.errors + result.failures:
        owner = getattr(test, "test_case", test).id()  # a subtest counts towards its test
        failures[owner] = failures.get(owner, "") + f"{test}\n{trace}"
    skipped = {test.id(): reason for test, reason in result.skipped}
    for name in dict.fromkeys([*(identifiers if result.testsRun else []), *failures, *skipped]):
        yield Outcome(short_name(name), failures.get(name, "")[:8000], skipped.get(name, ""))


def identifiers_in(suite: unittest.TestSuite) -> Iterator[str]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from identifiers_in(test)
        else:
            yield test.id()


def find(wanted: Callable[[str], bool]) -> Iterator[SystemTests]:
    for path in sorted(ROOT.glob("tests/system/test_*.py")):
        module = PACKAGE + path.stem
        classes: dict[str, list[str]] = {}
        for identifier in identifiers_in(unittest.defaultTestLoader.loadTestsFromName(module)):
            if not identifier.startswith(PACKAGE):
                identifier = module  # it does not import; running it reports why
            if wanted(short_name(identifier)):
                classes.setdefault(identifier.rpartition(".")[0], []).append(identifier)
        yield from map(SystemTests, classes.values())


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(dumps(list(run_tests(sys.argv[2:]))))
