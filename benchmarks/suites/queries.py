"""How the oracle queries of the paper's solvers grow with the rows and the columns.

Each point is one run of 16 rounds at epsilon 0.2 on case 1 of the lower-bound matrix, with 8 rows
or 8 columns and the other size from 2^8 to 2^18. The exponent is the slope of a least-squares line
through the logarithms. The suite redraws docs/queries.svg.
"""

from collections.abc import Iterator
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from harness import Bench, Table
from suites._paper import alternating, hard_rows, request, solve

ROUNDS, EPSILON, OTHER_SIZE = 16, 0.2, 8
SERIES = {"rows": ["paper", "classical"], "columns": ["paper-sqrt-d", "classical"]}
STYLES = {
    "paper": ("#0072b2", "o"),
    "paper-sqrt-d": ("#009e73", "D"),
    "classical": ("#d55e00", "s"),
}

Replies = list[dict[str, float]]


def measure(bench: Bench, axis: str, algorithm: str, sizes: list[int]) -> Replies:
    replies = []
    for size in sizes:
        rows, columns = (size, OTHER_SIZE) if axis == "rows" else (OTHER_SIZE, size)
        labels = alternating(rows)
        data = hard_rows(rows, columns, columns // 3, rows // 2) * labels[:, None]
        replies += solve(bench, [request("margin", algorithm, EPSILON, size, data, labels, ROUNDS)])
    return replies


def exponent(sizes: list[int], replies: Replies) -> float:
    return float(np.polyfit(np.log(sizes), np.log([r["queries"] for r in replies]), 1)[0])


def draw(sizes: list[int], results: dict[tuple[str, str], Replies], files: list[Path]) -> None:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    panels = dict(zip(SERIES, figure.subplots(1, 2), strict=True))
    for (axis, algorithm), replies in results.items():
        color, marker = STYLES[algorithm]
        label = f"{algorithm}: exponent {exponent(sizes, replies):.2f}"
        panels[axis].plot(sizes, [r["queries"] for r in replies], marker, color=color, label=label)
        panels[axis].plot(sizes, [r["forecast"] for r in replies], color=color, linewidth=1)
    for axis, panel in panels.items():
        other = "columns" if axis == "rows" else "rows"
        panel.plot([], [], color="gray", linewidth=1, label="forecast")
        panel.set_xscale("log", base=2)
        panel.set(yscale="log", xlabel=f"{axis} (with {OTHER_SIZE} {other})")
        panel.set(ylabel=f"oracle queries in {ROUNDS} rounds", title=f"Growth in the {axis}")
        panel.grid(alpha=0.25)
        panel.spines[["top", "right"]].set_visible(False)
        panel.legend(frameon=False)
    # A fixed salt and no date, so that the same counts give the same file.
    with matplotlib.rc_context({"svg.hashsalt": "qmargin"}):
        for file in files:
            figure.savefig(file, metadata={"Date": None})


def run(bench: Bench) -> Iterator[Table]:
    sizes = [2**power for power in range(8, 11 if bench.quick else 19)]
    results = {
        (axis, algorithm): measure(bench, axis, algorithm, sizes)
        for axis, algorithms in SERIES.items()
        for algorithm in algorithms
    }
    folder = bench.scratch if bench.quick else bench.root / "docs"
    draw(sizes, results, [folder / "queries.svg", bench.scratch / "queries.png"])
    rows = []
    for (axis, algorithm), replies in results.items():
        ratios = [reply["forecast"] / reply["queries"] for reply in replies]
        spread = f"{min(ratios):.2f} to {max(ratios):.2f}"
        rows.append([algorithm, axis, exponent(sizes, replies), spread])
    yield Table("", ["Algorithm", "Grows in", "Exponent", "Forecast over measured queries"], rows)
