"""Writes the tables that library.h declares. Usage: embed.py OUTPUT FOLDER FILE..."""
import re
import sys
from pathlib import Path
from typing import Iterator

MAX_NAME = 33
NAME = r"[A-Za-z][\w']*|[-!%&$#+/:<=>?@\\~`^|*]+"
# A declaration at the top level starts in column 0, and its other lines are not like that.
DECLARATION = re.compile(
    r"^(structure|signature|functor|datatype|type|exception|val|fun)\s+(?:op\s*)?"
    rf"(?:'[\w']+\s+|\([^)]*\)\s*)?({NAME})(.*(?:\n .*)*)", re.MULTILINE)
CONSTRUCTOR = re.compile(rf"[=|]\s+(?:op\s*)?({NAME})")
KINDS = {"structure": "s", "signature": "g", "functor": "f", "datatype": "t", "type": "t"}


def c_string(text: bytes) -> str:
    """A C string literal, broken after each line."""
    def escape(line: bytes) -> str:
        return "".join(chr(byte) if 32 <= byte < 127 and byte not in b'"\\?' else f"\\{byte:03o}"
                       for byte in line)
    return "\n".join(f'"{escape(line)}"' for line in text.splitlines(keepends=True))


def declarations(text: str) -> Iterator[tuple[str, str, int]]:
    """The name, kind and offset of all that a Standard ML file declares."""
    for found in DECLARATION.finditer(text):
        keyword, name, rest = found.groups()
        yield name, KINDS.get(keyword, "v"), found.start()
        if keyword == "datatype":
            for constructor in CONSTRUCTOR.findall(re.sub(r"\(\*.*?\*\)", "", rest)):
                yield constructor, "v", found.start()


def index_rows(sources: dict[str, bytes]) -> list[str]:
    rows: dict[tuple[str, str], str] = {}
    for number, (path, source) in enumerate(sources.items()):
        text = source.decode("latin-1") if path.startswith("sml/") else ""
        for name, kind, offset in declarations(text):
            line = text.count("\n", 0, offset) + 1
            if (name, kind) in rows or len(name) > MAX_NAME:
                sys.exit(f"{path}:{line}: {name} is declared twice, or is too long")
            rows[name, kind] = (f"{{{c_string(name.encode())}, '{kind}', "
                                f"{int('/private/' in path)}, {number}, {offset}, {line}}},")
    return [rows[key] for key in sorted(rows)]


def main(output: str, folder: str, *files: str) -> None:
    sources = {Path(file).resolve().relative_to(Path(folder).resolve()).as_posix():
               Path(file).read_bytes() for file in files}
    # The paths come first, so that a search for one touches few pages.
    strings = [*(path.encode() for path in sources), *sources.values()]
    starts = [0]
    for string in strings:
        starts.append(starts[-1] + len(string) + 1)
    extents = [f"{{{starts[i]}, {starts[len(sources) + i]}, {len(text)}}},"
               for i, text in enumerate(sources.values())]
    names = index_rows(sources)
    Path(output).write_text("\n".join([
        '#include "lib/ml/library.h"',
        "const char library_bytes[] =", *(c_string(string + b"\0") for string in strings), ";",
        "const LibraryExtent library_extents[] = {", *extents, "};",
        f"const size_t library_source_count = {len(sources)};",
        "const LibraryName library_names[] = {", *names, "};",
        f"const size_t library_name_count = {len(names)};", ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
