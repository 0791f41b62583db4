"""Checks that all engines agree on random programs, and saves a shrunken copy of any that fails."""
import argparse
import multiprocessing
import sys
import time
from pathlib import Path

from tests.runner.common import EMULATED_TIME_LIMIT, ROOT

from .driver import POLY, SETTINGS, Driver, Fault, batches
from .languages import LANGUAGES


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev random", description=__doc__)
    parser.add_argument("--dialect", choices=LANGUAGES, default="unix", help="(default unix)")
    parser.add_argument("--count", type=int, default=10000, help="programs to try (default 10000)")
    parser.add_argument("--seed", type=int, default=0, help="the first program's seed")
    parser.add_argument("--jobs", type=int, help="cores to use (default: all)")
    parser.add_argument("--only", default="", metavar="OPTIONS",
                        help="one configuration, such as --only='--engine=jit --jit-threshold=1', "
                             f"or --only={POLY}")
    parser.add_argument("--engine", action="append", choices=SETTINGS,
                        help="only this engine; may be repeated")
    parser.add_argument("--max-faults", type=int, default=5, help="when to give up (default 5)")
    parser.add_argument("--print", action="store_true", help="print the seed's program and stop")
    parser.add_argument("--build", type=Path, default=ROOT / "build",
                        help="the folder of ml; failing programs go to its random/")
    parser.add_argument("--reference", type=Path, metavar="BUILD",
                        help="if ml runs under QEMU, a native build to judge it")
    return parser.parse_args()


def save(fault: Fault, folder: Path, extension: str) -> None:
    folder.mkdir(exist_ok=True)
    path = folder / f"{fault.seed}{extension}"
    path.write_text(fault.source)
    is_poly = fault.options == POLY
    command = f"{POLY} --use tests/random/sml/poly.sml --use" if is_poly else f"ml {fault.options}"
    print(f"FAIL {command} {path}\n{fault.description}", flush=True)


def main() -> int:
    arguments = parse_arguments()
    language = LANGUAGES[arguments.dialect]
    if arguments.print:
        print(language.prelude, language.generate(arguments.seed), sep="\n", end="")
        return 0
    driver = Driver(arguments.build / "ml", language, arguments.only,
                    time_limit=EMULATED_TIME_LIMIT if arguments.reference else Driver.time_limit,
                    engines=tuple(arguments.engine or SETTINGS),
                    reference_ml=arguments.reference and arguments.reference / "ml")
    work = list(batches(arguments.seed, arguments.count))
    passed = failed = judged = 0
    last_report = time.monotonic()
    with multiprocessing.Pool(arguments.jobs) as pool:
        for seeds, fault in zip(work, pool.imap(driver.check, work)):
            if fault:
                failed += 1
                save(fault, arguments.build / "random", language.extension)
            else:
                passed += len(seeds)
                judged += len(driver.judged_by_poly(seeds))
            if failed >= arguments.max_faults:
                break
            if time.monotonic() > last_report + 10:
                last_report = time.monotonic()
                print(f"{passed} of {arguments.count} agree", file=sys.stderr)
    print(f"{passed} passed, {failed} failed" + (f"; Poly/ML agrees on {judged}" * (judged > 0)))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
