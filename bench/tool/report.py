"""Measured suites as Markdown tables, which read well on a terminal too, and as JSON."""
import json
import platform
import re
from pathlib import Path
from statistics import geometric_mean

from .model import Ceiling, Entry, Metric, Ratio, Suite

HEADINGS: dict[Metric, str] = {"time": "CPU time in ms: median and spread",
                               "memory": "peak memory in MB",
                               "overhead": "peak memory / live data"}


def amount(figure: float, metric: Metric) -> str:
    return f"{figure / 1e6:.1f}" if metric == "memory" else f"{figure:.2f}"


def cell(entry: Entry | None, metric: Metric) -> str:
    if entry is None:
        return ""
    if metric != "time":
        return amount(entry.figure(metric), metric)
    milliseconds = entry.figure("time") * 1000
    return f"{milliseconds:.{2 if milliseconds < 20 else 0}f} ±{entry.spread():3.0%}"


def markdown(rows: list[list[str]]) -> str:
    first, *others = (max(3, *map(len, column)) for column in zip(*rows))
    rule = ["-" * first, *("-" * (width - 1) + ":" for width in others)]
    return "\n".join(
        "| " + " | ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)]) + " |"
        for row in [rows[0], rule, *rows[1:]])


def table(suite: Suite, metric: Metric) -> str:
    contenders, ratios = suite.contenders(), suite.measured_ratios(metric)
    rows = [["", *contenders, *(ratio.title for ratio, _ in ratios)]]
    for name, case in suite.cases.items():
        rows.append([name, *(cell(case.get(contender), metric) for contender in contenders),
                     *(f"{values[name]:.2f}" if name in values else "" for _, values in ratios)])
    if ratios and len(suite.cases) > 1:
        rows.append(["geometric mean", *("" for _ in contenders),
                     *(f"{geometric_mean(values.values()):.2f}" for _, values in ratios)])
    return f"{suite.title} ({HEADINGS[metric]})\n\n{markdown(rows)}\n"


def verdicts(ratio: Ratio, values: dict[str, float]) -> list[str]:
    worst = max(values, key=values.__getitem__)
    figures = [("mean", geometric_mean(values.values()), ratio.mean_target),
               (f"worst ({worst})", values[worst], ratio.worst_target)]
    return [f"- {ratio.title} {ratio.metric}, {what}: {value:.2f}; the target of {target} is "
            + ("met" if value <= target else "MISSED")
            for what, value, target in figures if target is not None]


def ceiling_verdict(suite: Suite, ceiling: Ceiling) -> str:
    metric = ceiling.metric
    figure, name = max((entry.figure(metric), name) for name, entry in suite.entries().items())
    return (f"- {HEADINGS[metric]}, worst ({name}): {amount(figure, metric)}; the target of "
            f"{amount(ceiling.most, metric)} is " + ("met" if figure <= ceiling.most else "MISSED"))


def text(suite: Suite) -> str:
    parts = [table(suite, metric) for metric in suite.metrics()]
    parts += [line for metric in HEADINGS for ratio, values in suite.measured_ratios(metric)
              for line in verdicts(ratio, values)]
    if suite.ceiling:
        parts.append(ceiling_verdict(suite, suite.ceiling))
    return "\n".join(parts).rstrip("\n") + "\n"


def processor() -> str:
    information = Path("/proc/cpuinfo")
    found = information.exists() and re.search(r"model name\s*: (.*)", information.read_text())
    return found[1] if found else platform.machine()


def as_json(suites: list[Suite], faults: list[str]) -> str:
    def describe(suite: Suite) -> object:
        cases = {name: {contender: {"seconds": entry.figure("time"), "spread": entry.spread(),
                                    "runs": entry.seconds, "peak_bytes": entry.peak_bytes,
                                    "live_bytes": entry.live_bytes or None}
                        for contender, entry in case.items()}
                 for name, case in suite.cases.items()}
        ratios = {f"{ratio.title} {metric}": {"geometric_mean": geometric_mean(values.values()),
                                              "cases": values}
                  for metric in HEADINGS for ratio, values in suite.measured_ratios(metric)}
        return {"cases": cases, "ratios": ratios}

    return json.dumps({"processor": processor(), "faults": faults,
                       "suites": {suite.name: describe(suite) for suite in suites}}, indent=1)
