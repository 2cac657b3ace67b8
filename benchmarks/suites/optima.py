"""The paper's solvers against optima that are known in closed form.

Each of 30 seeds hides other indices in the matrices of the paper's lower bounds. NumPy works out
what each answer is worth, and applies the paper's rule for decoding the case and the hidden index.
The kernels separate the corners of a square, of which opposite ones share a class and one is
repeated. The paper promises an answer within epsilon in two thirds of the runs.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from statistics import median

import numpy as np

from harness import Bench, Table
from suites._paper import ALGORITHMS, ROOT_HALF, alternating, hard_rows, request, solve

ROWS, COLUMNS = 8, 4
MARGINS = {1: (4 + 2 * 2**0.5) ** -0.5, 2: ROOT_HALF}
SQUARED_RADII = {1: (2 + 2**0.5) / 4, 2: 0.5}


@dataclass(frozen=True)
class Instance:
    """The input, and a judge that gives an answer's error and whether it decodes rightly."""

    rows: np.ndarray
    labels: np.ndarray | None
    judge: Callable[[list[list[float]]], tuple[float, bool | None]]


def hide(case: int, random: np.random.Generator) -> tuple[np.ndarray, int]:
    column = int(random.integers(1, COLUMNS))
    row = int(random.integers(2, ROWS)) if case == 1 else None
    return hard_rows(ROWS, COLUMNS, column, row), column


def decode(vector: np.ndarray, threshold: float) -> tuple[int, int]:
    """The case and the hidden column."""
    return (2 if vector[1:].max() > threshold else 1), 1 + int(vector[1:].argmax())


def classifier(case: int, power: int, random: np.random.Generator) -> Instance:
    """The optimum of the l2-SVM is the margin to the power 2."""
    signed, column = hide(case, random)
    labels = alternating(ROWS)

    def judge(answer: list[list[float]]) -> tuple[float, bool | None]:
        weights = np.array(answer[0]) / np.linalg.norm(answer[0])
        margin = (signed @ weights).min()
        if power == 2:
            return MARGINS[case] ** 2 - max(margin, 0) ** 2, None
        return MARGINS[case] - margin, decode(weights, 0.94) == (case, column)

    return Instance(signed * labels[:, None], labels, judge)


def ball(case: int, random: np.random.Generator) -> Instance:
    points, column = hide(case, random)

    def judge(answer: list[list[float]]) -> tuple[float, bool | None]:
        center = np.array(answer[0])
        error = ((points - center) ** 2).sum(axis=1).max() - SQUARED_RADII[case]
        return error, decode(center, 3 * 2**0.5 / 8) == (case, column)

    return Instance(points, None, judge)


def game(dropped_columns: int, random: np.random.Generator) -> Instance:
    """With a losing column dropped the equilibrium stays, but the game needs the reduction."""
    winner = int(random.integers(ROWS - dropped_columns))
    wins = np.eye(ROWS)[winner]
    payoffs = np.subtract.outer(wins, wins)[:, : ROWS - dropped_columns]

    def judge(answer: list[list[float]]) -> tuple[float, bool | None]:
        row, column = map(np.array, answer)
        error = max((payoffs @ column).max(), -(row @ payoffs).min())
        return error, row.argmax() == column.argmax() == winner

    return Instance(payoffs, None, judge)


def square(name: str, random: np.random.Generator) -> Instance:
    corners = ROOT_HALF * np.array([[1, 1], [-1, -1], [1, -1], [-1, 1]])
    points = corners[[0, 1, 2, 3, *[random.integers(4)] * 4]]
    labels = np.sign(points.prod(axis=1)).astype(int)
    optimum = ROOT_HALF if name == "poly" else (1 - np.exp(-2)) / 2

    def kernel(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return (a @ b.T) ** 2 if name == "poly" else np.exp(-((a[:, None] - b) ** 2).sum(axis=2))

    def judge(answer: list[list[float]]) -> tuple[float, bool | None]:
        weights, support = np.array(answer[0]), np.array(answer[1:])
        length = np.sqrt(weights @ kernel(support, support) @ weights)
        return optimum - (labels * (kernel(points, support) @ weights)).min() / length, None

    return Instance(points, labels, judge)


# A unit vector decodes rightly below an epsilon of 0.04 in case 1 and 0.28 in case 2; a centre
# does so below 1/32.
CASES = [
    ("margin, case 1", "margin", 0.04, partial(classifier, 1, 1)),
    ("margin, case 2", "margin", 0.1, partial(classifier, 2, 1)),
    ("l2-SVM, case 1", "l2-svm", 0.1, partial(classifier, 1, 2)),
    ("l2-SVM, case 2", "l2-svm", 0.1, partial(classifier, 2, 2)),
    ("ball, case 1", "ball", 0.03, partial(ball, 1)),
    ("ball, case 2", "ball", 0.03, partial(ball, 2)),
    ("game", "game", 0.1, partial(game, 0)),
    ("rectangular game", "game", 0.3, partial(game, 1)),
    ("polynomial kernel", "poly", 0.2, partial(square, "poly")),
    ("Gaussian kernel", "gaussian", 0.2, partial(square, "gaussian")),
]


def run(bench: Bench) -> Iterator[Table]:
    seeds = range(1 if bench.quick else 30)
    rows, missed = [], []
    for title, problem, epsilon, make in CASES:
        instances = [make(np.random.default_rng(seed)) for seed in seeds]
        for algorithm in ALGORITHMS:
            asked = [
                request(problem, algorithm, epsilon, seed, each.rows, each.labels)
                for seed, each in enumerate(instances)
            ]
            replies = solve(bench, asked)
            verdicts = [i.judge(r["answer"]) for i, r in zip(instances, replies, strict=True)]
            within = sum(error <= epsilon for error, _ in verdicts)
            decoded = [right for _, right in verdicts if right is not None]
            ratios = [r["forecast"] / r["queries"] for r in replies if r["forecast"]]
            rows.append(
                [
                    title,
                    algorithm,
                    epsilon,
                    f"{within} of {len(seeds)}",
                    f"{sum(decoded)} of {len(decoded)}" if decoded else "",
                    float(median(reply["rounds"] for reply in replies)),
                    f"{min(ratios):.2f} to {max(ratios):.2f}" if ratios else "",
                ]
            )
            if 3 * within < 2 * len(seeds) or 3 * sum(decoded) < 2 * len(decoded):
                missed.append(f"{algorithm} on {title}")
    headings = ["Problem", "Algorithm", "Epsilon", "Within epsilon", "Decoded", "Median rounds"]
    yield Table("", [*headings, "Forecast over measured queries"], rows)
    if missed:
        raise RuntimeError(f"under two thirds for {', '.join(missed)}")
