"""Types the phrases of lcf_phrases.txt into `ml` and into Debian's hol88, and compares answers."""
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from tests.system.support import CommandTest

PHRASES = Path(__file__).with_name("lcf_phrases.txt")
DIFFERS = "% differs:"
SEPARATOR = "`@@`;;"
REJECTED = re.compile(r"error: |Error in HOL|(parse|typecheck|translation) failed")

# How hol88 spells what we type, and how we spell what it prints.
THEIR_INPUT = [(r"\bmlinfix\b", "ml_paired_infix"), (r"\bmlcinfix\b", "ml_curried_infix"),
               (r"\b(abs|rep)(T\w*)", r"\1_\2"), (r"\brevitlist\b", "rev_itlist"),
               (r"\btokofint\b", "string_of_int"), (r"\bintoftok\b", "int_of_string"),
               (r"^(begin|end)\b", r"\1_section"), (r": \.", ": void")]
OUR_OUTPUT = [(r"\bstring\b", "tok"), (r"\bvoid\b", "."), (r"int_of_string", "intoftok"),
              (r"(?m)^#+", "")]


def respell(text, rules):
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text)
    return text


def session(phrases):
    return "".join(f"{SEPARATOR}\n{phrase}\n" for phrase in phrases) + SEPARATOR + "\n"


def answers(output):
    """Without layout. The two word their errors differently, so those are all alike."""
    pieces = output.split("`@@` : tok")[1:-1]
    return ["rejected" if REJECTED.search(piece) else "".join(piece.split()) for piece in pieces]


@unittest.skipUnless(shutil.which("hol88"), "hol88 is not installed")
class AgainstHol88(CommandTest):
    def test_answers_differ_only_where_marked(self):
        lines = [line for line in PHRASES.read_text().splitlines() if ";;" in line]
        phrases = [line.split(DIFFERS)[0].strip() for line in lines]
        ours = answers(self.ml("--dialect=lcf", input=session(phrases), status=None,
                               stderr=subprocess.STDOUT).stdout)
        typed = session(respell(phrase, THEIR_INPUT) for phrase in phrases) + "quit();;\n"
        theirs = answers(respell(self.command("hol88", input=typed).stdout, OUR_OUTPUT))
        surprises = [f"{line}\n  ours:  {our}\n  hol88: {their}"
                     for line, our, their in zip(lines, ours, theirs, strict=True)
                     if (our != their) != (DIFFERS in line)]
        self.assertFalse(surprises, "\n" + "\n".join(surprises))
