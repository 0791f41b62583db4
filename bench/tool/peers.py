"""Builds a program's twins with the other ML compilers, in their default, safe settings."""
import re
from pathlib import Path

from .measure import run


def ocaml_command(compiler: str, source: str, program: Path) -> list[str]:
    """Saves the source beside the program-to-be, and gives the command that compiles it."""
    copy = program.with_name(re.sub(r"\W", "_", f"twin_{program.name}") + ".ml")
    copy.write_text(source)
    start = [compiler]
    if re.search(r"\bZ\.", source):
        start = ["ocamlfind", compiler, "-package", "zarith", "-linkpkg"]
    return [*start, "-w", "-a", str(copy), "-o", str(program)]


def build_polyml(source: str, program: Path) -> None:
    # Poly/ML evaluates the top level as it compiles, so the work must wait inside main.
    copy = program.with_name(program.name + ".sml")
    copy.write_text(f"fun main () = let\n{source}\nin () end\n")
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
        build_polyml(sml.read_text(), polyml)
        commands["polyml"] = [str(polyml)]
    return commands
