"""The results of suites, and their Markdown."""

import os
import platform
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from harness.bench import MODULE, java_executable


@dataclass(frozen=True)
class Ratio:
    """One cost, measured for qmargin and for a peer in the same run. Less is better."""

    work: str
    peer: str
    ours: float
    theirs: float
    unit: str = "s"
    target: float | None = None
    """The least value of theirs / ours that the project aims for."""
    note: str = ""

    def cells(self) -> list[str]:
        """The row under the headings of `ratio_table`."""
        ratio = self.theirs / self.ours
        target = ""
        if self.target is not None:
            target = f"{figure(self.target)}x, {'met' if ratio >= self.target else '**missed**'}"
        costs = [self._cost(self.ours), self._cost(self.theirs)]
        return [self.work, self.peer, *costs, f"{figure(ratio)}x", target, self.note]

    def _cost(self, value: float) -> str:
        if self.unit == "s" and value < 1:
            return f"{figure(value * 1000)} ms"
        return f"{figure(value)} {self.unit}"


@dataclass(frozen=True)
class Table:
    """Results that are not one ratio to a row."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[object]]

    def markdown(self) -> str:
        """The title, if any, and the table."""
        rule = ["---"] * len(self.headings)
        lines = [
            "| " + " | ".join(figure(cell).replace("|", r"\|") for cell in row) + " |"
            for row in [self.headings, rule, *self.rows]
        ]
        return "\n".join([f"### {self.title}", "", *lines] if self.title else lines)


def figure(value: object) -> str:
    """A float to three significant digits, or whole from 100 up; anything else as it is."""
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return str(value)


def ratio_table(ratios: Sequence[Ratio]) -> Table:
    """The ratios as one table. A ratio above 1 favours qmargin."""
    headings = ["Work", "Peer", "qmargin", "Peer's", "Ratio", "Target", "Note"]
    return Table("", headings, [ratio.cells() for ratio in ratios])


def machine() -> str:
    """The hardware and the versions that the figures belong to."""
    cpu_info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpu_info.read_text()) if cpu_info.exists() else None
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    java = subprocess.run([java_executable(), "--version"], capture_output=True, text=True)
    peers = re.findall(r"^([\w-]+)==", (MODULE / "requirements.txt").read_text(), re.MULTILINE)
    return (
        f"{model[1] if model else platform.machine()}, {cores} cores, {memory:.0f} GiB, "
        f"{platform.system()}; {java.stdout.splitlines()[0]}; Python {platform.python_version()} "
        f"with {', '.join(f'{peer} {metadata.version(peer)}' for peer in peers)}."
    )
