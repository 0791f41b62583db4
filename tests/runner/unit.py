"""Unit tests: C programs that succeed or fail."""
from collections.abc import Iterator
from dataclasses import dataclass

from .common import ROOT, Build, Outcome, execute


@dataclass(frozen=True)
class UnitTest:
    name: str

    def run(self, build: Build) -> list[Outcome]:
        program = build.folder / "tests" / self.name.removeprefix("unit/")
        if not program.exists():
            return [Outcome(self.name, "not built: is it in tests/meson.build?")]
        run = execute([str(program)], build, ROOT)
        failure = f"{run.output[-4000:]}exit status {run.status}" if run.status != 0 else ""
        return [Outcome(self.name, failure)]


def find() -> Iterator[UnitTest]:
    for path in sorted(ROOT.glob("tests/unit/*_test.c")):
        yield UnitTest(f"unit/{path.stem}")
