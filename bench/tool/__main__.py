"""Times the interpreter against the JIT, and against other MLs. Every output is checked."""
import argparse
import sys
import tempfile
from pathlib import Path

from . import chart, report
from .measure import measure
from .model import BenchmarkError, Suite
from .suites import PROGRAMS, SUITES, Setting


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__, allow_abbrev=False)
    parser.add_argument("names", nargs="*", metavar="NAME|FILE|FOLDER",
                        help="only the cases whose names hold NAME, a program of your own, "
                             "or a folder of .sml programs")
    parser.add_argument("--peers", action="store_true", help="also run OCaml, Poly/ML and Lua")
    parser.add_argument("--suite", action="append", choices=[*SUITES, "all"],
                        help="what to measure; may be repeated (default: programs)")
    parser.add_argument("--runs", type=int, help="timed runs of each contender")
    parser.add_argument("--json", type=Path, metavar="FILE", help="save every measurement")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="draw the first suite as SVG")
    parser.add_argument("--build", type=Path, default=PROGRAMS.parents[1] / "build",
                        help="the folder that holds ml and famrun")
    arguments = parser.parse_intermixed_args()
    if arguments.runs is not None and arguments.runs < 1:
        parser.error("--runs must be at least 1")
    return arguments


def chosen_suites(arguments: argparse.Namespace, work: Path) -> list[Suite]:
    files = [name for name in arguments.names if Path(name).is_file()]
    folders = [name for name in arguments.names if Path(name).is_dir()]
    setting = Setting(arguments.build.resolve(), work, arguments.peers,
                      filters=[name for name in arguments.names if name not in files + folders],
                      own_files=[Path(name) for name in files],
                      own_folders=[Path(name) for name in folders])
    names = arguments.suite or ["programs", "sml-programs"]
    suites = [make(setting) for name, make in SUITES.items() if name in names or "all" in names]
    if not any(suite.cases for suite in suites):
        raise BenchmarkError(f"no file or benchmark is called {' or '.join(arguments.names)}")
    return suites


def benchmark(arguments: argparse.Namespace, work: Path) -> list[str]:
    faults = []
    measured = []
    for suite in chosen_suites(arguments, work):
        suite.runs = arguments.runs or suite.runs
        faults += measure(suite)
        if suite.cases:
            measured.append(suite)
            print(report.text(suite), flush=True)
    if arguments.json:
        arguments.json.write_text(report.as_json(measured, faults) + "\n")
    if arguments.chart and measured:
        arguments.chart.write_text(chart.svg(measured[0]))
    return faults


def main() -> int:
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory() as work:
            faults = benchmark(arguments, Path(work))
    except (BenchmarkError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    for fault in faults:
        print(f"FAIL {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
