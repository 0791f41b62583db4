"""Runs random programs under each configuration, and compares them with the plainest one."""
import re
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from tempfile import NamedTemporaryFile

from .languages import UNIX, Language
from .reducer import reduce
from .tree import Node

REFERENCE = "--engine=interp --no-optimise"
POLY = "poly"  # in place of options, this runs Poly/ML
POLY_MENDS = (Path(__file__).with_name("sml") / "poly.sml").read_text()
# Every batch runs on each engine, under one of its settings; successive batches take turns.
SETTINGS = {
    "interp": ["", "--gc-stress"],
    "jit": ["--jit-threshold=1", "--jit-threshold=2", "--jit-threshold=3", "--jit-threshold=7",
            "--jit-threshold=20", "--jit-threshold=2 --no-optimise",
            "--jit-threshold=1 --gc-stress", "--jit-threshold=5 --gc-stress", ""],
    "vaxsim": ["--jit-threshold=1 --vax-stress", "--jit-threshold=4 --vax-stress",
               "--jit-threshold=11", "--jit-threshold=2 --gc-stress",
               "--jit-threshold=6 --gc-stress --vax-stress"],
}
BATCH_SIZE = 25  # programs to a process
TIMED_OUT = 124


@dataclass(frozen=True)
class Result:
    status: int
    output: str
    errors: str

    def agrees_with(self, other: "Result") -> bool:
        return (self.status, self.output) == (other.status, other.output)

    def __str__(self) -> str:
        errors = self.errors[-1500:] if self.status != 0 else ""  # or they are only warnings
        return f"status {self.status}\n{self.output[-300:]}{errors}"


@dataclass(frozen=True)
class Fault:
    seed: int
    options: str
    source: str
    description: str


@dataclass(frozen=True)
class Driver:
    ml: Path
    language: Language = UNIX
    only: str = ""  # the one configuration to try, if any
    reduce_seconds: float = 60
    time_limit: float = 60
    engines: tuple[str, ...] = tuple(SETTINGS)
    reference_ml: Path | None = None  # another host's, to judge this one

    def run(self, source: str, options: str, time_limit: float) -> Result:
        ml = self.reference_ml if self.reference_ml and options == REFERENCE else self.ml
        command = [POLY, "--script"] if options == POLY else [str(ml), *options.split()]
        with NamedTemporaryFile("w", suffix=self.language.extension) as file:
            print(POLY_MENDS * (options == POLY) + self.language.prelude, source, sep="\n",
                  file=file, flush=True)
            try:
                done = subprocess.run([*command, file.name], text=True,
                                      errors="replace", stdin=subprocess.DEVNULL,
                                      capture_output=True, timeout=time_limit, check=False)
            except subprocess.TimeoutExpired:
                return Result(TIMED_OUT, "", f"no end after {time_limit} s")
        if options == POLY:  # whose diagnostics are among the program's output
            printed = "".join(re.findall(r"^\d+ \d+\n", done.stdout, re.MULTILINE))
            return Result(done.returncode, printed, done.stdout)
        return Result(done.returncode, done.stdout, done.stderr)

    def shows_fault(self, source: str, options: str) -> bool:
        limit = self.time_limit / 10
        reference = self.run(source, REFERENCE, limit)
        if options == REFERENCE:
            return reference.status not in (0, 1)
        return reference.status == 0 and not self.run(source, options, limit).agrees_with(reference)

    def explain(self, programs: dict[int, Node], options: str, suspect: int) -> Fault:
        """Narrows a batch to one program, unless its fault needs several, and shrinks that."""
        seed, program = suspect, Node(None, *programs.values())
        for candidate in sorted(programs, key=lambda other: other != suspect):
            source = str(programs[candidate])
            if (self.run(source, options, self.time_limit).status != 0
                    or self.shows_fault(source, options)):
                seed, program = candidate, programs[candidate]
                break
        if self.shows_fault(str(program), options):
            reduce(program, lambda source: self.shows_fault(source, options),
                   self.language.plain_value, self.reduce_seconds)
        results = [f"{each}: {self.run(str(program), each, self.time_limit)}"
                   for each in dict.fromkeys([REFERENCE, options])]
        return Fault(seed, options, f"{self.language.prelude}\n{program}", "\n".join(results))

    def compare(self, programs: dict[int, Node], configurations: list[str]) -> Fault | None:
        first = min(programs)
        source = "".join(map(str, programs.values()))
        reference = self.run(source, REFERENCE, self.time_limit)
        if reference.status != 0:
            return self.explain(programs, REFERENCE, first)
        for options in configurations:
            result = self.run(source, options, self.time_limit)
            if not result.agrees_with(reference):
                lines = zip_longest(reference.output.splitlines(), result.output.splitlines())
                differing = (int(ours.split()[0]) for ours, theirs in lines
                             if ours and ours != theirs)
                return self.explain(programs, options, next(differing, first))
        return None

    def judged_by_poly(self, seeds: range) -> list[int]:
        is_portable = self.language.is_portable
        if is_portable is None or self.only not in ("", POLY) or shutil.which(POLY) is None:
            return []
        return list(filter(is_portable, seeds))

    def check(self, seeds: range) -> Fault | None:
        """The first fault in a batch. A batch smaller than usual tries every setting."""
        programs = {seed: self.language.generate(seed) for seed in seeds}
        turn = seeds[0] // BATCH_SIZE
        chosen = [f"--engine={engine} {setting}" for engine, row in SETTINGS.items()
                  if engine in self.engines
                  for setting in (row if len(seeds) < BATCH_SIZE else [row[turn % len(row)]])]
        if self.only != POLY and (fault := self.compare(programs,
                                                        [self.only] if self.only else chosen)):
            return fault
        portable = {seed: programs[seed] for seed in self.judged_by_poly(seeds)}
        return self.compare(portable, [POLY]) if portable else None


def batches(first_seed: int, count: int) -> Iterator[range]:
    end = first_seed + count
    return (range(seed, min(seed + BATCH_SIZE, end)) for seed in range(first_seed, end, BATCH_SIZE))
