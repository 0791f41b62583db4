"""What is measured, and what is compared. A suite is a table: cases down, contenders across."""
import statistics
from dataclasses import dataclass, field
from typing import Literal

Metric = Literal["time", "memory", "overhead"]


class BenchmarkError(Exception):
    """A contender could not be built or run, or printed the wrong thing."""


@dataclass
class Entry:
    """One contender's way of doing one case, and its measurements."""
    command: list[str]
    expected: str | None = None  # None: whatever the case's first contender prints
    check_with: list[str] | None = None  # for a compiler: the command that runs what it made
    seconds: list[float] = field(default_factory=list)
    peak_bytes: int = 0
    live_bytes: int = 0  # the most data that it keeps, where that is known

    def figure(self, metric: Metric) -> float:
        if metric == "overhead":
            return self.peak_bytes / self.live_bytes
        return statistics.median(self.seconds) if metric == "time" else self.peak_bytes

    def spread(self) -> float:
        """The median distance of a run's time from the median time, as a share of that time."""
        middle = self.figure("time")
        return statistics.median(abs(seconds - middle) for seconds in self.seconds) / middle


Case = dict[str, Entry]


@dataclass(frozen=True)
class Ratio:
    over: str
    under: str
    metric: Metric = "time"
    mean_target: float | None = None
    worst_target: float | None = None
    least: float = 0  # a case counts only if `under` measures at least this

    @property
    def title(self) -> str:
        return f"{self.over}/{self.under}"

    def values(self, cases: dict[str, Case]) -> dict[str, float]:
        return {name: case[self.over].figure(self.metric) / case[self.under].figure(self.metric)
                for name, case in cases.items()
                if self.over in case and self.under in case
                and case[self.under].figure(self.metric) >= self.least}


@dataclass(frozen=True)
class Ceiling:
    """A target for a figure of every entry, rather than for a ratio of two."""
    metric: Metric
    most: float


@dataclass
class Suite:
    name: str
    title: str
    cases: dict[str, Case]
    ratios: list[Ratio]
    runs: int = 3
    ceiling: Ceiling | None = None

    def entries(self) -> dict[str, Entry]:
        return {f"{name}, {contender}": entry
                for name, case in self.cases.items() for contender, entry in case.items()}

    def metrics(self) -> list[Metric]:
        knows_live = all(entry.live_bytes for entry in self.entries().values())
        return ["time", "memory", "overhead"] if knows_live else ["time", "memory"]

    def contenders(self) -> list[str]:
        return list(dict.fromkeys(name for case in self.cases.values() for name in case))

    def measured_ratios(self, metric: Metric) -> list[tuple[Ratio, dict[str, float]]]:
        return [(ratio, values) for ratio in self.ratios
                if ratio.metric == metric and (values := ratio.values(self.cases))]
