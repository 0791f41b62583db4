"""Types batches of trials into the top level, and judges the answers."""
import re
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from tests.runner.common import Build, execute

from .language import Language
from .trial import MARK, Trial, generate

BATCH_SIZE = 100
CONFIGURATIONS = (("--engine=interp",), ("--engine=jit", "--jit-threshold=1"),
                  ("--engine=interp", "--no-optimise", "--gc-stress"))
# The monitor's eleventh question is whether to check the heap after each phrase.
CHECK_HEAP = "\n" + "n\n" * 10 + "y\n" + "n\n" * 3
ANSWER = re.compile(r"(777\d{6}), ?(\S+?)\)? : \(?int [#*] int\)?$", re.MULTILINE)


class Unsound(Exception):
    """Says what went wrong, and with what phrases."""


def source(language: Language, trials: Sequence[Trial]) -> str:
    phrases = (*language.prelude, *(phrase for trial in trials for phrase in trial.phrases))
    return "".join(f"{phrase}{language.terminator}\n" for phrase in phrases)


def judge(trials: Sequence[Trial], status: int, output: str) -> Counter[str]:
    if status not in (0, 1):
        raise Unsound(f"exit status {status}")
    if "Syntax Error" in output:
        raise Unsound("the generator wrote a syntax error")
    if verdicts := set(re.findall(r"^heap: .*", output, re.MULTILINE)) - {"heap: consistent"}:
        raise Unsound(verdicts.pop())
    answers = {int(mark) - MARK: number for mark, number in ANSWER.findall(output)}
    tally = Counter({"heap checks": output.count("heap: consistent")})
    for trial in trials:
        if answers.get(trial.seed, str(trial.number)) != str(trial.number):
            raise Unsound(f"the answer is {answers[trial.seed]}, not {trial.number}")
        tally[("honest" if trial.is_honest else "dishonest")
              + (" ran" if trial.seed in answers else " stopped")] += 1
    return tally


def run(ml: Path, language: Language, trials: Sequence[Trial],
        options: Sequence[str]) -> Counter[str]:
    typed = f"monitor{language.terminator}{CHECK_HEAP}{source(language, trials)}"
    with tempfile.TemporaryDirectory() as folder:
        done = execute([str(ml), f"--dialect={language.name}", *options], Build(ml.parent),
                       Path(folder), typed.encode())
    try:
        return judge(trials, done.status, done.output)
    except Unsound as fault:
        if len(trials) > 1:
            for trial in trials:
                run(ml, language, [trial], options)
        raise Unsound(f"{language.name}, from seed {trials[0].seed}, {' '.join(options)}: {fault}\n"
                      f"{source(language, trials)}\n{done.output[-2000:]}") from None


def check(ml: Path, language: Language, seeds: range) -> Counter[str]:
    """Counts what became of the trials, or raises Unsound."""
    tally: Counter[str] = Counter()
    for start in seeds[::BATCH_SIZE]:
        trials = [generate(language, seed) for seed in seeds[start - seeds.start:][:BATCH_SIZE]]
        options = CONFIGURATIONS[start // BATCH_SIZE % len(CONFIGURATIONS)]
        tally += run(ml, language, trials, options)
    return tally
