"""Tries to launder values from one type to another, in each dialect."""
import argparse
import sys

from tests.runner.common import ROOT

from .dialects import LANGUAGES
from .driver import Unsound, check

SEED_COUNT = 1_000_000  # as many as fit a trial's label


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev soundness", description=__doc__)
    parser.add_argument("--dialect", choices=[language.name for language in LANGUAGES])
    parser.add_argument("--seed", type=int, default=0, help="the first (default: %(default)s)")
    parser.add_argument("--count", type=int, default=10000,
                        help="trials in each dialect (default: %(default)s)")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.count)
    if seeds.start < 0 or seeds.stop > SEED_COUNT:
        parser.error(f"seeds go from 0 to {SEED_COUNT - 1}")
    try:
        for language in LANGUAGES:
            if options.dialect in (None, language.name):
                tally = check(ROOT / "build" / "ml", language, seeds)
                counts = ", ".join(f"{tally[key]} {key}" for key in sorted(tally))
                print(f"{language.name}: {counts}", flush=True)
    except Unsound as fault:
        print(fault)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
