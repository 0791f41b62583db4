"""Runs the tests whose names hold any of the filters, or all of them."""
import argparse
import os
import sys
import textwrap
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from . import language, manual, system, unit
from .common import ROOT, Build, Job, Outcome


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev test [--quick]", description=__doc__)
    parser.add_argument("filters", nargs="*", metavar="FILTER")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build to test")
    parser.add_argument("--sanitized", type=Path, help="a sanitizer build to test as well")
    parser.add_argument("--native", type=Path,
                        help="if the build to test runs under QEMU, this machine's own build")
    parser.add_argument("--modes", type=lambda text: text.split(","), default=list(language.MODES),
                        help="for language tests, some of " + ",".join(language.MODES))
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)),
                        help="tests to run at once")
    parser.add_argument("--verbose", action="store_true", help="name the tests that pass too")
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.modes) - set(language.MODES):
        parser.error(f"no such mode: {', '.join(sorted(unknown))}")
    return arguments


def find_jobs(filters: list[str], modes: list[str]) -> list[Job]:
    def wanted(name: str) -> bool:
        return not filters or any(text.removeprefix("tests/") in name for text in filters)

    # The longest jobs come first, so that the cores finish together.
    return [*system.find(wanted),
            *(test for test in unit.find() if wanted(test.name)),
            *(test for test in manual.find() if wanted(test.name)),
            *(test for test in language.find(modes) if wanted(test.name))]


def report(outcome: Outcome, build: Build, verbose: bool) -> str:
    """Prints what is worth saying about an outcome, and returns its kind."""
    name = outcome.name + (" (sanitized)" if build.sanitized else "")
    if outcome.failure:
        print(f"FAIL {name}\n{textwrap.indent(outcome.failure, '    ')}", flush=True)
        return "failed"
    if outcome.skipped:
        print(f"skip {name}: {outcome.skipped}", flush=True)
        return "skipped"
    if verbose:
        print(f"ok   {name}", flush=True)
    return "passed"


def main() -> int:
    arguments = parse_arguments()
    native = arguments.native.resolve() if arguments.native else None
    builds = [Build(arguments.build.resolve(), native=native)]
    if arguments.sanitized:
        builds.append(Build(arguments.sanitized.resolve(), sanitized=True))
    jobs = find_jobs(arguments.filters, arguments.modes)
    if not jobs:
        print(f"no test's name holds {' or '.join(arguments.filters)}", file=sys.stderr)
        return 2
    counts: Counter[str] = Counter()
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        running = {pool.submit(job.run, build): build for build in builds for job in jobs}
        for finished, future in enumerate(as_completed(running), 1):
            for outcome in future.result():
                counts[report(outcome, running[future], arguments.verbose)] += 1
            if sys.stderr.isatty():
                print(f"{finished}/{len(running)}", end="\r", file=sys.stderr)
    except FileNotFoundError as error:
        print(f"{error.filename} is missing: run ./dev build", file=sys.stderr)
        return 2
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
