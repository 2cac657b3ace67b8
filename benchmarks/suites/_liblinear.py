"""Finds LIBLINEAR's fastest settings for an accuracy."""

import os
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from liblinear import liblinearutil
from scipy import sparse

from suites._data import Split

# Logistic regression and squared hinge in the primal; squared hinge and hinge in the dual.
SOLVERS = (0, 2, 1, 3)
PRIMAL_TOLERANCES = (0.5, 0.2, 0.1, 0.03, 0.01, 0.003)
DUAL_TOLERANCES = (10, 5, 3, 2, 1)


@dataclass(frozen=True)
class Fit:
    """One run, without the time to convert the data."""

    options: str
    seconds: float
    accuracy: float

    def __str__(self) -> str:
        return f"`{self.options}`, accuracy {self.accuracy:.4f}"


class Liblinear:
    """The multi-core edition, on data that is already in its own format."""

    def __init__(self, data: Split) -> None:
        self._data = data
        self._problem = liblinearutil.problem(data.y.astype(float), sparse.csr_matrix(data.x))

    def fit(self, options: str) -> Fit:
        """Trains with an intercept, on every core."""
        parameters = liblinearutil.parameter(f"{options} -B 1 -q -m {os.cpu_count()}")
        self._problem.set_bias(1)
        start = time.perf_counter()
        model = liblinearutil.train(self._problem, parameters)
        seconds = time.perf_counter() - start
        weights, bias = model.get_decfun()
        first = self._data.test_x @ np.array(weights) + bias > 0
        predicted = np.where(first, *model.get_labels())
        return Fit(options, seconds, float(np.mean(predicted == self._data.test_y)))

    def repeated(self, options: str) -> Fit:
        """The median time and the worst accuracy of five fits, since dual solvers are random."""
        fits = sorted((self.fit(options) for _ in range(5)), key=lambda fit: fit.seconds)
        return replace(fits[2], accuracy=min(fit.accuracy for fit in fits))

    def fastest(self, accuracy: float, costs: Sequence[float], known: Fit) -> Fit:
        """The quickest solver, tolerance and cost that reach the accuracy each time."""
        best = known
        for cost in costs:
            for solver in SOLVERS:
                for tolerance in PRIMAL_TOLERANCES if solver in (0, 2) else DUAL_TOLERANCES:
                    fit = self.fit(f"-s {solver} -c {cost} -e {tolerance}")
                    if fit.accuracy >= accuracy and fit.seconds < best.seconds:
                        fit = self.repeated(fit.options)
                        if fit.accuracy >= accuracy and fit.seconds < best.seconds:
                            best = fit
                    # A dual solver needs several times the passes for its next tolerance.
                    limit = best.seconds if solver in (0, 2) else best.seconds / 2
                    if fit.accuracy >= accuracy or fit.seconds > limit:
                        break
        return best
