"""Counts the host instructions for each VAX instruction in the benchmarks' hot code.

The hot code is what the JIT compiles, less its exits, slow paths and gates. Each instruction counts
once, however often it runs; padding does not count. No time is measured, so an emulator will do.
"""
import argparse
import re
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile

from .model import BenchmarkError
from .suites import PROGRAMS, expected_output

TARGET = 1.5  # arm64's instructions over x86-64's
HOT_PART = re.compile(r"^region .*?(?=^; exits, slow paths|^$)", re.MULTILINE | re.DOTALL)
VAX_INSTRUCTION = re.compile(r"^[0-9A-F]{8}  (?:[0-9A-F]{2} )+ *[A-Z]{3}", re.MULTILINE)
HOST_BYTES = re.compile(r"^ +host 0x\w+:(.*)", re.MULTILINE)
HOST_INSTRUCTION = re.compile(r"^ +\w+:\t(?!nop|xchg +%ax,%ax)", re.MULTILINE)


@dataclass(frozen=True)
class Host:
    ml: Path
    objdump: str
    machine: str

    def count(self, code: bytes) -> int:
        with NamedTemporaryFile() as file:
            Path(file.name).write_bytes(code)
            command = [self.objdump, "--disassemble-all", "--no-show-raw-insn", "--target=binary",
                       f"--architecture={self.machine}", file.name]
            return len(HOST_INSTRUCTION.findall(subprocess.check_output(command, text=True)))

    def measure(self, program: Path) -> tuple[int, float]:
        """The VAX instructions, and the host's for each."""
        done = subprocess.run([self.ml, "--dump=vax,host", program], capture_output=True,
                              text=True, errors="replace", check=False)
        if done.returncode != 0 or expected_output(program) not in (None, done.stdout):
            raise BenchmarkError(f"{self.machine} gives the wrong result for {program.name}")
        hot = "".join(HOT_PART.findall(done.stderr))
        code = bytes.fromhex("".join(HOST_BYTES.findall(hot)))
        if not code:
            raise BenchmarkError(f"{self.machine} has no host code for {program.name}")
        vax = len(VAX_INSTRUCTION.findall(hot))
        return vax, self.count(code) / vax


def report(programs: list[Path], x86: Host, arm64: Host) -> bool:
    """Prints a table, and returns whether every program meets the target."""
    print(f"{'':12}{'VAX':>8}{'x86-64':>8}{'arm64':>8}{'ratio':>8}")
    rows = []
    for program in programs:
        (vax, on_x86), (_, on_arm64) = x86.measure(program), arm64.measure(program)
        rows.append((on_x86, on_arm64, on_arm64 / on_x86))
        print(f"{program.stem:12}{vax:8}", *(f"{each:7.2f}" for each in rows[-1]), flush=True)
    print(f"{'geometric mean':20}",
          *(f"{statistics.geometric_mean(column):7.2f}" for column in zip(*rows)))
    worst = max(ratio for _, _, ratio in rows)
    print(f"the worst ratio is {worst:.2f}; the target is {TARGET}")
    return worst <= TARGET


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench --arm64", description=__doc__)
    parser.add_argument("builds", nargs=2, type=Path, help=argparse.SUPPRESS)
    parser.add_argument("names", nargs="*", metavar="NAME|FILE",
                        help="only the benchmarks whose names hold NAME, or a program of your own")
    arguments = parser.parse_args()
    programs = [path for path in sorted(PROGRAMS.glob("*.ml"))
                if any(name in path.stem for name in arguments.names or [""])]
    programs += [path for path in map(Path, arguments.names) if path.is_file()]
    x86, arm64 = (build / "ml" for build in arguments.builds)
    try:
        if not programs:
            raise BenchmarkError(f"no file or benchmark is called {' or '.join(arguments.names)}")
        return 0 if report(programs, Host(x86, "objdump", "i386:x86-64"),
                           Host(arm64, "aarch64-linux-gnu-objdump", "aarch64")) else 1
    except (BenchmarkError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
