"""The matrices of the paper's lower bounds, and the way to its solvers."""

import json
from typing import Any

import numpy as np

ALGORITHMS = ["paper", "paper-sqrt-d", "classical"]
ROOT_HALF = 0.5**0.5


def hard_rows(rows: int, columns: int, column: int, row: int | None) -> np.ndarray:
    """Case 1 hides a row and a column; case 2, with no row, hides only the column."""
    matrix = np.zeros((rows, columns))
    matrix[:, [0, column]] = ROOT_HALF
    matrix[0, 0] = -ROOT_HALF
    if row is not None:
        matrix[row, [0, column]] = 1, 0
    return matrix


def alternating(rows: int) -> np.ndarray:
    """Labels that make two classes of a matrix whose rows are already signed."""
    return np.resize([1, -1], rows)


def request(
    problem: str,
    algorithm: str,
    epsilon: float,
    seed: int,
    rows: np.ndarray,
    labels: np.ndarray | None = None,
    iterations: int = 0,
) -> dict[str, Any]:
    """One run, as PaperRuns reads it."""
    return {
        "problem": problem,
        "algorithm": algorithm.upper().replace("-", "_"),
        "epsilon": epsilon,
        "iterations": iterations,
        "seed": seed,
        "rows": rows.tolist(),
        "labels": [] if labels is None else [str(label) for label in labels],
    }


def solve(bench: Any, requests: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Runs the requests on sim, in one JVM."""
    file = bench.scratch / "paper-requests.json"
    file.write_text(json.dumps(requests))
    return bench.java("PaperRuns", file)
