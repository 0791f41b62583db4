"""Records a session through a pseudo-terminal, and draws it. Usage, after a build:

    python3 -m tests.picture > docs/top-level.svg
"""
import os
import tempfile
from html import escape
from itertools import groupby
from pathlib import Path

from tests.system.screen import Screen, Style
from tests.system.support import ML
from tests.system.terminal import EDITING, Terminal

SESSION = [
    "datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree;",
    "fun insert (x, Leaf) = Node (Leaf, x, Leaf)\n"
    "| insert (x, Node (l, y, r)) =\n"
    "if x < y then Node (insert (x, l), y, r) else Node (l, y, insert (x, r));",
    "List.foldl insert Leaf [2, 3, 1];",
    'insert ("four", it);',
    ":doc String.tokens",
    ":search (int -> 'a) * int -> 'a list",
    "fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);",
    "fib 35; (* hot code is compiled, by way of VAX instructions *)",
]
COLUMNS, CELL_WIDTH, CELL_HEIGHT, MARGIN = 88, 8.4, 19, 16
BOLD, FAINT, UNDERLINED = 1, 2, 4
BACKGROUND, FOREGROUND = "#1c2028", "#d8dee9"
COLOURS = {FAINT: "#8892a0", 31: "#ff7b72", 32: "#9ece6a", 33: "#e5c07b", 34: "#79b8ff",
           35: "#d2a8ff", 36: "#66d9e0"}


def record(folder: Path) -> Screen:
    environment = {"TERM": "xterm", "LC_ALL": "C.UTF-8", "HOME": str(folder),
                   "INPUTRC": os.devnull}
    terminal = Terminal([ML, "--dialect=sml"], folder, environment)
    terminal.resize(COLUMNS)
    screen = Screen(COLUMNS)
    screen.write(terminal.raw_until(EDITING))
    for phrase in SESSION:
        *lines, last = phrase.split("\n")
        for line in lines:  # one at a time, or they would be taken for a paste and not indented
            terminal.send(line + "\r")
            screen.write(terminal.raw_until("\n"))
        terminal.send(last + "\r")
        screen.write(terminal.raw_until(EDITING))
    screen.write(terminal.raw_until("- "))
    terminal.close()
    return screen


def span(text: str, style: Style) -> str:
    attributes = [f'fill="{COLOURS[number]}"' for number in style if number in COLOURS][-1:]
    attributes += ['font-weight="bold"'] if BOLD in style else []
    attributes += ['text-decoration="underline"'] if UNDERLINED in style else []
    text = escape(text, quote=False).replace(" ", "&#160;")
    return f"<tspan {' '.join(attributes)}>{text}</tspan>" if attributes else text


def draw(screen: Screen) -> str:
    width = round(COLUMNS * CELL_WIDTH) + 2 * MARGIN
    height = len(screen.rows) * CELL_HEIGHT + 2 * MARGIN
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             f'viewBox="0 0 {width} {height}" font-size="14" fill="{FOREGROUND}" '
             'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">',
             "<title>A session at the top level, in Standard ML</title>",
             f'<rect width="100%" height="100%" rx="8" fill="{BACKGROUND}"/>']
    for number, row in enumerate(screen.rows):
        spans = "".join(span("".join(character for character, _ in cells), style)
                        for style, cells in groupby(row, key=lambda cell: cell[1]))
        if spans:
            baseline = MARGIN + (number + 1) * CELL_HEIGHT - 5
            lines.append(f'<text xml:space="preserve" x="{MARGIN}" y="{baseline}">{spans}</text>')
    return "\n".join([*lines, "</svg>"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        print(draw(record(Path(home))))
