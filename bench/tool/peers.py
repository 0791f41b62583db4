"""Builds a program's twins with the other ML compilers, in their default, safe settings."""
import re
import shutil
import sys
from pathlib import Path

from .measure import run
from .model import BenchmarkError


def ocaml_command(compiler: str, source: str, program: Path) -> list[str]:
    """Saves the source beside the program-to-be, and gives the command that compiles it."""
    copy = program.with_name(re.sub(r"\W", "_", f"twin_{program.name}") + ".ml")
    copy.write_text(source)
    start = [compiler]
    if re.search(r"\bZ\.", source):
        start = ["ocamlfind", compiler, "-package", "zarith", "-linkpkg"]
    return [*start, "-w", "-a", str(copy), "-o", str(program)]


def build_polyml(declarations: str, work: str, program: Path) -> None:
    # Poly/ML evaluates the top level as it compiles, so the work must wait inside main.
    copy = program.with_name(program.name + ".sml")
    copy.write_text(f"{declarations}\nfun main () = let\n{work}\nin () end\n", "latin-1")
    run(["polyc", "-o", str(program), str(copy)])


def build_twins(path: Path, work: Path) -> dict[str, list[str]]:
    """The command of each peer that has a twin of the program, in ocaml/ or sml/ beside it."""
    commands: dict[str, list[str]] = {}
    ocaml, sml = path.parent / "ocaml" / f"{path.stem}.ml", path.parent / "sml" / f"{path.stem}.sml"
    bytecode, native, polyml = (work / f"{path.stem}.{kind}" for kind in ("byte", "opt", "poly"))
    if ocaml.exists():
        run(ocaml_command("ocamlc", ocaml.read_text(), bytecode))
        run(ocaml_command("ocamlopt", ocaml.read_text(), native))
        commands |= {"ocamlrun": ["ocamlrun", str(bytecode)], "ocamlopt": [str(native)]}
    if sml.exists():
        build_polyml("", sml.read_text("latin-1"), polyml)
        commands["polyml"] = [str(polyml)]
    return commands


def build_with_mlton(path: Path, program: Path) -> None:
    run(["mlton", "-default-type", "int64", "-output", str(program), str(path)])


def build_with_polyc(path: Path, program: Path) -> None:
    source = path.read_text("latin-1")
    starts = [found.start() for found in re.finditer(r"^val\b", source, re.MULTILINE)]
    work = starts[-1] if starts else len(source)
    build_polyml(source[:work], source[work:], program)


def build_standard(path: Path, stem: Path) -> dict[str, list[str]]:
    """The command of a Standard ML program, for each compiler on PATH that can build it."""
    commands: dict[str, list[str]] = {}
    for peer, compiler, build in (("mlton", "mlton", build_with_mlton),
                                  ("polyml", "polyc", build_with_polyc)):
        try:
            if shutil.which(compiler):
                print(f"building {path} with {compiler}", file=sys.stderr, flush=True)
                build(path, stem.with_suffix(f".{peer}"))
                commands[peer] = [str(stem.with_suffix(f".{peer}"))]
        except BenchmarkError as error:
            print(f"bench: {peer} is left out: {error}", file=sys.stderr)
    return commands
