"""The suites, and the project's targets for each."""
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import generated, generated_sml, heaps, peers
from .measure import run
from .model import Case, Ceiling, Entry, Ratio, Suite

PROGRAMS = Path(__file__).resolve().parents[1] / "programs"
ENGINES = ("interp", "jit")
LARGE_HEAP = 50_000_000
LONG_PROGRAM_LINES = 20_000
LIVE_DATA = 200_000_000
MOST_LIVE_DATA = 3 << 30
KEEP_MEGABYTES = ("graph", "history", "trees")  # the other programs keep little


@dataclass(frozen=True)
class Setting:
    build: Path
    work: Path  # a folder for generated sources and compiled twins
    with_peers: bool
    filters: list[str]
    own_files: list[Path]
    own_folders: list[Path]

    def wants(self, name: str) -> bool:
        is_chosen = self.filters or self.own_files or self.own_folders
        return any(text in name for text in self.filters) or not is_chosen

    def ml(self, *arguments: str | Path) -> list[str]:
        return [str(self.build / "ml"), *map(str, arguments)]

    def famrun(self, image: Path) -> list[str]:
        return [str(self.build / "famrun"), str(image)]

    def save(self, name: str, source: str, extension: str = ".ml") -> Path:
        path = self.work / f"{name}{extension}"
        path.write_text(source)
        return path

    def on_each_engine(self, path: Path) -> Case:
        return {engine: Entry(self.ml(f"--engine={engine}", path), expected_output(path))
                for engine in ENGINES}


def expected_output(path: Path) -> str | None:
    """NAME.EXT.out, or else NAME.out."""
    for candidate in (path.with_name(path.name + ".out"), path.with_suffix(".out")):
        if candidate.exists():
            return candidate.read_text(errors="replace")
    return None


def programs(setting: Setting) -> Suite:
    paths = {path.stem: path for path in sorted(PROGRAMS.glob("*.ml")) if setting.wants(path.stem)}
    paths |= {str(path): path for path in setting.own_files}
    cases = {name: setting.on_each_engine(path) for name, path in paths.items()}
    if setting.with_peers:
        for name, path in paths.items():
            print(f"building the twins of {name}", file=sys.stderr, flush=True)
            for peer, command in peers.build_twins(path, setting.work).items():
                cases[name][peer] = Entry(command, expected_output(path))
    return Suite("programs", "Programs", cases, [
        Ratio("jit", "interp", mean_target=0.5, worst_target=1.1),
        Ratio("interp", "ocamlrun", mean_target=0.67),
        Ratio("jit", "ocamlopt", mean_target=1.0, worst_target=2.0),
        Ratio("jit", "polyml"),
        Ratio("jit", "ocamlopt", "memory", mean_target=1.0, least=LARGE_HEAP),
    ])


def sml_programs(setting: Setting) -> Suite:
    cases: dict[str, Case] = {}
    for path in sorted(path for folder in setting.own_folders for path in folder.glob("*.sml")):
        commands = peers.build_standard(path, setting.work / f"own{len(cases)}")
        cases[str(path)] = setting.on_each_engine(path) | {
            peer: Entry(command, expected_output(path)) for peer, command in commands.items()}
    return Suite("sml-programs", "Standard ML programs", cases, [
        Ratio("jit", "interp", worst_target=1.05, least=0.1),
        Ratio("jit", "mlton", mean_target=1.0, worst_target=2.0),
        Ratio("jit", "polyml", mean_target=0.7),
    ])


def dialects(setting: Setting) -> Suite:
    cases = {}
    for path in sorted([*PROGRAMS.glob("*.*"), *PROGRAMS.glob("sml/*.sml")]):
        unix = PROGRAMS / f"{path.stem}.ml"
        if path.suffix not in (".ml", ".out") and unix.exists() and setting.wants(path.name):
            expected = expected_output(path) or expected_output(unix)
            cases[path.name] = {"unix": Entry(setting.ml(unix), expected_output(unix)),
                                "dialect": Entry(setting.ml(path), expected)}
    return Suite("dialects", "The same program in another dialect", cases,
                 [Ratio("dialect", "unix", worst_target=1.5)])


def startup(setting: Setting) -> Suite:
    image = setting.work / "empty.fam"
    run(setting.ml("-c", setting.save("empty", "1;\n"), "-o", image))
    cases = {"ml -e '1;'": {"fam": Entry(setting.ml("-e", "1;"), "  1 : int\n\n")},
             "famrun": {"fam": Entry(setting.famrun(image), "")}}
    cases = {name: case for name, case in cases.items() if setting.wants(name)}
    if setting.with_peers:
        for case in cases.values():
            case["lua"] = Entry(["lua5.4", "-e", "x=1"], "")
    return Suite("startup", "Start-up", cases, [Ratio("fam", "lua", worst_target=2.0)], runs=200)


def compiling(setting: Setting) -> Suite:
    source = setting.save("long", generated.long_program(LONG_PROGRAM_LINES))
    image, bytecode = setting.work / "long.fam", setting.work / "long.byte"
    case = {"ml": Entry(setting.ml("-c", source, "-o", image), check_with=setting.famrun(image))}
    if setting.with_peers:
        twin = generated.long_program_in_ocaml(LONG_PROGRAM_LINES)
        case["ocamlc"] = Entry(peers.ocaml_command("ocamlc", twin, bytecode),
                               check_with=["ocamlrun", str(bytecode)])
    name = f"{LONG_PROGRAM_LINES} lines"
    return Suite("compile", "Compiling to bytecode", {name: case} if setting.wants(name) else {},
                 [Ratio("ml", "ocamlc", worst_target=0.2)])


def sml_startup(setting: Setting) -> Suite:
    script = setting.save("script", generated_sml.SCRIPT, ".sml")
    case = {"fam": Entry(setting.ml(script), "1, 2, 3\n")}
    if setting.with_peers:
        case["lua"] = Entry(["lua5.4", "-e", "x=1"], "")
    name = "a line with List, String and Int"
    return Suite("sml-startup", "A Standard ML script", {name: case} if setting.wants(name) else {},
                 [Ratio("fam", "lua", worst_target=3.0)], runs=200)


def sml_compiling(setting: Setting) -> Suite:
    """Poly/ML runs the top level as it compiles, so a program should only declare things."""
    paths = [path for path in setting.own_files if path.suffix == ".sml"]
    source = setting.save("structures", generated_sml.structures(250)[0], ".sml")
    cases = {}
    for path in paths or [source] * setting.wants(source.name):
        image = setting.work / "compiled.fam"
        cases[path.name] = {"ml": Entry(setting.ml("-c", path, "-o", image), check_with=["true"])}
        if setting.with_peers:
            cases[path.name]["polyml"] = Entry(["poly", "--script", str(path)], check_with=["true"])
    return Suite("sml-compile", "Compiling Standard ML", cases,
                 [Ratio("ml", "polyml", worst_target=0.1)])


def cold(setting: Setting) -> Suite:
    sources = {"2000 lines, once": generated.long_program(2000)}
    sources |= {f"fib {n}": generated.short_recursion(n) for n in (5, 15, 20, 25)}
    sources |= {f"200 loops of {turns}": generated.lukewarm(200, turns)
                for turns in (30, 100, 300, 1000, 3000, 10000)}
    cases = {name: setting.on_each_engine(setting.save(name, source))
             for name, source in sources.items() if setting.wants(name)}
    return Suite("cold", "Short and cold programs", cases,
                 [Ratio("jit", "interp", worst_target=1.1)], runs=200)


def growth(setting: Setting) -> Suite:
    cases: dict[str, Case] = {}
    for name, (generate, size) in (generated.GROWTH | generated_sml.GROWTH).items():
        for factor in (1, 10) if setting.wants(name) else ():
            source, result = generate(size * factor)
            extension = ".sml" if name in generated_sml.GROWTH else ".ml"
            path = setting.save(f"{name} {factor}", source, extension)
            cases.setdefault(name, {})[f"{factor}x"] = Entry(setting.ml(path), f"{result}\n")
    return Suite("growth", "Ten times the size", cases,
                 [Ratio("10x", "1x"), Ratio("10x", "1x", "memory")])


def holding_data(setting: Setting, size: int, *options: str) -> dict[str, Case]:
    return {name: {engine: Entry(setting.ml(f"--engine={engine}", *options,
                                            setting.save(f"{name} {size}", program.source)),
                                 f"{program.result}\n", live_bytes=program.live_bytes)
                   for engine in ENGINES}
            for name, program in heaps.programs(size).items() if setting.wants(name)}


def memory(setting: Setting) -> Suite:
    return Suite("memory", f"{LIVE_DATA // 10**6} MB of live data",
                 holding_data(setting, LIVE_DATA), [], runs=1, ceiling=Ceiling("overhead", 1.4))


def capacity(setting: Setting) -> Suite:
    cases = holding_data(setting, MOST_LIVE_DATA, "--max-heap=3200M")
    return Suite("capacity", f"{MOST_LIVE_DATA >> 30} GiB of live data",
                 {name: {"jit": case["jit"]} for name, case in cases.items() if "held" in name},
                 [], runs=1, ceiling=Ceiling("overhead", 1.4))


def footprint(setting: Setting) -> Suite:
    cases = {path.stem: setting.on_each_engine(path) for path in sorted(PROGRAMS.glob("*.ml"))
             if setting.wants(path.stem) and path.stem not in KEEP_MEGABYTES}
    return Suite("footprint", "Little live data", cases, [], runs=1,
                 ceiling=Ceiling("memory", 12e6))


SUITES: dict[str, Callable[[Setting], Suite]] = {
    "programs": programs,
    "sml-programs": sml_programs,
    "dialects": dialects,
    "startup": startup,
    "compile": compiling,
    "sml-startup": sml_startup,
    "sml-compile": sml_compiling,
    "cold": cold,
    "growth": growth,
    "memory": memory,
    "capacity": capacity,
    "footprint": footprint,
}
