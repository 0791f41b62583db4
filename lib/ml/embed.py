"""Writes the C file that defines library_text. Usage: embed.py OUTPUT FOLDER FILE..."""
import sys
from pathlib import Path


def c_string(text: bytes) -> str:
    """A C string literal, broken after each line."""
    def escape(line: bytes) -> str:
        return "".join(chr(byte) if 32 <= byte < 127 and byte not in b'"\\?' else f"\\{byte:03o}"
                       for byte in line)
    return "\n".join(f'            "{escape(line)}"' for line in text.splitlines(keepends=True))


def main(output: str, folder: str, *files: str) -> None:
    lines = ['#include "lib/ml/library.h"', "#include <string.h>",
             "const char *library_text(const char *path) {"]
    for file in files:
        name = Path(file).resolve().relative_to(Path(folder).resolve()).as_posix()
        lines += [f'    if (strcmp(path, "{name}") == 0) {{', '        return ""',
                  c_string(Path(file).read_bytes()) + ";", "    }"]
    Path(output).write_text("\n".join([*lines, "    return NULL;", "}", ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
