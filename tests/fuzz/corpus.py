"""What each fuzz target starts from: the project's own programs, and the words of each dialect."""
import ast
import re
import shutil
import subprocess
from pathlib import Path

from tests.runner.common import DIALECTS, ROOT, Dialect
from tests.soundness.dialects import LANGUAGES
from tests.soundness.driver import source as source_of_trials
from tests.soundness.trial import generate

IMAGE = "image"
BUILD_FILES = {"mlb": r"\.mlb|\b(local|basis|ann) ", "cm": r"^(Group|Library)"}  # and their signs
TARGETS = (*(dialect.name for dialect in DIALECTS), *BUILD_FILES, IMAGE)
MAX_LENGTH = 2048  # bytes of source in an input
MAX_IMAGE_LENGTH = 12000
TRIAL_COUNT = 100
HERE = Path(__file__).resolve().parent


def command(build: Path, target: str) -> list[str]:
    name = IMAGE if target == IMAGE else "build_file" if target in BUILD_FILES else "source"
    program = build / "tests" / "fuzz" / name
    return ["env", f"FUZZ_TARGET={target}", str(program)]


def cases(target: str) -> list[Path]:
    """The inputs that once found a fault."""
    return sorted((HERE / "cases" / target).glob("*"))


def programs(dialect: Dialect) -> list[Path]:
    return sorted(path for folder in ("tests/language", "bench/programs")
                  for path in (ROOT / folder).rglob(f"*{dialect.extension}")
                  if "ocaml" not in path.parts)


def write_sources(dialect: Dialect, folder: Path) -> None:
    """Short inputs run fastest, so each program goes in pieces, without its directives."""
    opening, closing = (re.escape(mark) for mark in dialect.comment)
    directive = re.compile(rf" *{opening} (expect|error|warning|mode).*{closing}".encode())
    for number, path in enumerate(programs(dialect)):
        pieces = [b""]
        for line in directive.sub(b"", path.read_bytes()).splitlines(keepends=True):
            if len(pieces[-1]) > MAX_LENGTH // 4 and pieces[-1].rstrip().endswith(b";"):
                pieces.append(b"")
            pieces[-1] += line if line.strip() else b""
        for index, piece in enumerate(pieces):
            (folder / f"{number}-{index}").write_bytes(piece)


def write_trials(target: str, folder: Path) -> None:
    """The soundness test's programs are dense in what the checker finds hardest."""
    language = next(language for language in LANGUAGES if language.name == target)
    for seed in range(TRIAL_COUNT):
        text = source_of_trials(language, [generate(language, seed)])
        (folder / f"trial-{seed}").write_text(text)


def write_build_files(target: str, folder: Path) -> None:
    """The strings in the tests of projects that look like such a file, or a condition in one."""
    tree = ast.parse((ROOT / "tests" / "system" / "test_projects.py").read_text())
    for number, node in enumerate(ast.walk(tree)):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            text = node.value
            if "defined(" in text and "#" not in text:
                text = f"Group is\n#if {text}\na.sml\n#endif"
            if re.search(BUILD_FILES[target], text):
                (folder / str(number)).write_text(text)


def write_images(ml: Path, folder: Path) -> None:
    for path in (ROOT / "tests" / "fixtures").glob("*.fam"):
        shutil.copy(path, folder)
    subprocess.run([ml, HERE / "seed_images.ml"], cwd=folder, check=True)
    for dialect in DIALECTS:
        for number, path in enumerate(programs(dialect)[::4]):
            # Some are meant not to compile.
            subprocess.run([ml, "-c", path, "-o", f"{dialect.name}-{number}.fam"], cwd=folder,
                           capture_output=True, check=False)


def write_dictionary(parser: str, path: Path) -> None:
    """The short strings in a parser's own folder, which hold all its words and marks."""
    folders = ROOT / "frontend" / parser, ROOT / "frontend" / "syntax"
    words = {word for folder in folders for source in folder.glob("*.c")
             for string in re.findall(r'"((?:[^"\\\n]|\\.)*)"', source.read_text())
             for word in string.split() if len(word) < 12 and "\\" not in word and word.isascii()
             and (" " not in string or not word.isalpha())}
    path.write_text("".join(f'" {word} "\n' for word in sorted(words)))


def prepare(target: str, ml: Path, folder: Path) -> list[str]:
    """Writes the seeds under the folder, and returns libFuzzer's arguments for them."""
    corpus, seeds, dictionary = folder / "corpus", folder / "seeds", folder / "dictionary"
    shutil.rmtree(seeds, ignore_errors=True)
    seeds.mkdir(parents=True)
    corpus.mkdir(exist_ok=True)
    for case in cases(target):
        shutil.copy(case, seeds)
    if target == IMAGE:
        write_images(ml, seeds)
        return [f"-max_len={MAX_IMAGE_LENGTH}", str(corpus), str(seeds)]
    if target in BUILD_FILES:
        write_build_files(target, seeds)
        write_dictionary("projects", dictionary)
    else:
        write_sources(next(dialect for dialect in DIALECTS if dialect.name == target), seeds)
        write_trials(target, seeds)
        write_dictionary(f"dialects/{target}", dictionary)
    return [f"-max_len={MAX_LENGTH}", f"-dict={dictionary}", str(corpus), str(seeds)]
