"""A suite as an SVG dot chart: a row for each case, time relative to a baseline on a log scale."""
import math
from dataclasses import dataclass
from html import escape
from statistics import geometric_mean

from .model import Ratio, Suite

WIDTH, LEFT, RIGHT, TOP, ROW = 760, 140, 730, 84, 22
# Colours that people with any common colour blindness can tell apart. Ours are filled.
STYLES = {
    "jit": ("Fam ML, JIT", "#0072b2", True),
    "interp": ("Fam ML, interpreter", "#e69f00", True),
    "ocamlopt": ("ocamlopt", "#333333", False),
    "ocamlrun": ("ocamlrun", "#cc79a7", False),
    "polyml": ("Poly/ML", "#009e73", False),
}


@dataclass(frozen=True)
class Axis:
    """From 2 ** low to 2 ** high."""
    low: int
    high: int

    def x(self, ratio: float) -> float:
        return LEFT + (math.log2(ratio) - self.low) / (self.high - self.low) * (RIGHT - LEFT)


def style(contender: str) -> tuple[str, str, bool]:
    return STYLES.get(contender, (contender, "#d55e00", True))


def label(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}">'
            f"{escape(words)}</text>")


def line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}"/>'


def dot(x: float, y: float, contender: str) -> str:
    _, colour, filled = style(contender)
    return (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5" stroke="{colour}" stroke-width="2" '
            f'fill="{colour if filled else "none"}"/>')


def svg(suite: Suite) -> str:
    contenders = suite.contenders()
    baseline = "ocamlopt" if "ocamlopt" in contenders else contenders[0]
    series = {name: Ratio(name, baseline).values(suite.cases) for name in contenders}
    for values in series.values():
        values["geometric mean"] = geometric_mean(values.values() or [1])
    rows = list(series[baseline])
    exponents = [math.log2(value) for values in series.values() for value in values.values()]
    axis = Axis(math.floor(min(exponents)), math.floor(max(exponents)) + 1)
    bottom = TOP + ROW * len(rows)
    title = f"CPU time relative to {style(baseline)[0]} (further left is faster)"
    scale = f"Logarithmic scale. The dark line at 1× is {style(baseline)[0]}'s own time."
    parts = [label(16, 24, title, weight="bold"),
             label((LEFT + RIGHT) / 2, bottom + 38, scale, "middle")]
    for exponent in range(axis.low, axis.high + 1):
        x = axis.x(2.0 ** exponent)
        parts += [line(x, TOP - ROW / 2, x, bottom, "#333" if exponent == 0 else "#ddd"),
                  label(x, bottom + 16, f"{2.0 ** exponent:.3g}×", "middle")]
    for index, name in enumerate(rows):
        y = TOP + ROW * index
        parts += [line(LEFT, y, RIGHT, y, "#eee"),
                  label(LEFT - 14, y + 4, name, "end", "bold" if name == rows[-1] else "normal")]
        parts += [dot(axis.x(values[name]), y, contender) for contender, values in series.items()
                  if contender != baseline and name in values]
    for index, contender in enumerate(name for name in contenders if name != baseline):
        parts += [dot(LEFT + 160 * index, 48, contender),
                  label(LEFT + 160 * index + 12, 52, style(contender)[0])]
    return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 52}" '
            f'width="{WIDTH}" font-family="sans-serif" font-size="13">\n<title>{title}</title>\n'
            '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n")
