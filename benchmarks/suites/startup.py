"""Iris, as a whole process that is already built. The Python script reads and standardises it,
trains LinearSVC and prints the accuracy. Each time is the median of eleven runs.
"""

import sys
from collections.abc import Iterator

from harness import Ratio
from harness.bench import Bench

IRIS = "examples/data/iris.csv"
SCRIPT = """
import csv, sys
from sklearn.preprocessing import StandardScaler
from sklearn.svm import LinearSVC
rows = list(csv.reader(open(sys.argv[1])))[1:]
x = StandardScaler().fit_transform([[float(cell) for cell in row[:-1]] for row in rows])
y = [row[-1] for row in rows]
print(LinearSVC().fit(x, y).score(x, y))
"""


def run(bench: Bench) -> Iterator[Ratio]:
    def seconds(*command: object) -> float:
        bench.process(command)
        return bench.process(command, 1 if bench.quick else 11).seconds

    yield Ratio(
        f"`./qmargin train {IRIS}`, whole process",
        "a scikit-learn script",
        seconds(bench.root / "qmargin", "train", IRIS),
        seconds(sys.executable, "-c", SCRIPT, IRIS),
        target=1,
    )
