"""Runs libFuzzer targets, one on each core, and says what each did."""
import argparse
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from tests.runner.common import ROOT

from .corpus import TARGETS, command, prepare

BUILD = ROOT / "build-fuzz"
# The shared session grows with every input, so leaks are looked for only at the end of a run.
OPTIONS = ("-timeout=120", "-detect_leaks=0", "-close_fd_mask=3", "-print_funcs=0",
           "-print_final_stats=1")
SANITIZER_OPTIONS = {"ASAN_OPTIONS": "malloc_context_size=8:quarantine_size_mb=16",
                     "UBSAN_OPTIONS": "print_stacktrace=1"}


def fuzz(target: str, seconds: int) -> bool:
    folder = BUILD / "runs" / target
    arguments = prepare(target, ROOT / "build" / "ml", folder)
    log = folder / "log"
    start = time.monotonic()
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*command(BUILD, target), f"-max_total_time={seconds}", *OPTIONS,
             f"-artifact_prefix={folder}/", *arguments],
            cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
            env=SANITIZER_OPTIONS | dict(os.environ))
    _, process.returncode, usage = os.wait4(process.pid, 0)
    inputs = re.findall(r"number_of_executed_units: (\d+)", log.read_text(errors="replace"))
    verdict = "no faults" if process.returncode == 0 else f"FAILED, see {log}"
    print(f"{target}: {inputs[-1] if inputs else 0} inputs in {time.monotonic() - start:.0f} s "
          f"({usage.ru_utime + usage.ru_stime:.0f} s of CPU): {verdict}", flush=True)
    return process.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev fuzz", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET",
                        help=f"{', '.join(TARGETS)}; by default all")
    parser.add_argument("--time", type=int, default=600, metavar="SECONDS",
                        help="how long each runs (default: %(default)s)")
    options = parser.parse_args()
    for target in set(options.targets) - set(TARGETS):
        parser.error(f"there is no target '{target}': choose from {', '.join(TARGETS)}")
    if options.time < 1:
        parser.error("--time must be at least 1")
    targets = list(dict.fromkeys(options.targets or TARGETS))
    # A core each, so that the time asked for is time spent fuzzing.
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(lambda name: fuzz(name, options.time), targets))) else 1


sys.exit(main())
