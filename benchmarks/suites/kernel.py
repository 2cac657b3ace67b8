"""The Gaussian kernel with gamma "scale" on the same pixels. The bar is 0.5 points below the test
accuracy of scikit-learn's SVC at its defaults. The peer is the faster of LIBSVM's own OpenMP build
and scikit-learn's dense one, at the loosest tolerance that reaches the bar, with a 1 GB cache like
ours. qmargin gets the fewest rounds that reach it, and its time holds the exact certificate.
"""

import time
from collections.abc import Iterator

import numpy as np
from libsvm import svmutil
from scipy import sparse
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.svm import SVC

from harness import Ratio
from harness.bench import Bench
from suites._data import Split, describe, fashion

ALLOWANCE = 0.005
TOLERANCES = (1.9, 1.5, 1, 0.5, 0.1, 0.001)


def run(bench: Bench) -> Iterator[Ratio]:
    data = fashion(1000 if bench.quick else 20_000)
    default_seconds, default_accuracy = dense(data, 0.001)
    bar = default_accuracy - ALLOWANCE
    for tolerance in TOLERANCES:
        seconds, accuracy = dense(data, tolerance)
        if accuracy >= bar:
            break
    seconds, build = min((seconds, "scikit-learn's"), (open_mp(data, tolerance), "OpenMP"))
    ours = data.train_qmargin(bench, "GAUSSIAN", bar, seeds=1)
    accurate, certified = ours["accurate"], ours["certified"]
    if accurate["accuracy"] < bar and not bench.quick:
        raise RuntimeError(f"qmargin did not reach {bar:.4f}: {describe(accurate)}")
    work = f"Gaussian kernel, Fashion-MNIST, {len(data.y):,} x 784, warm"
    note = f"{describe(accurate)}; {build} build, `-e {tolerance}`, accuracy {accuracy:.4f}"
    yield Ratio(work, "LIBSVM, fastest", accurate["seconds"], seconds, target=2, note=note)
    yield Ratio(
        f"{work}, run until certified".replace("warm, ", ""),
        "scikit-learn's SVC, defaults",
        certified["seconds"],
        default_seconds,
        note=f"{describe(certified)}; accuracy {default_accuracy:.4f}",
    )


def gamma(data: Split) -> float:
    return float(1 / (data.x.shape[1] * data.x.var()))


def dense(data: Split, tolerance: float) -> tuple[float, float]:
    """The seconds and the test accuracy of scikit-learn's build."""
    start = time.perf_counter()
    model = SVC(gamma=gamma(data), tol=tolerance, cache_size=1024).fit(data.x, data.y)
    seconds = time.perf_counter() - start
    # The same scores as model.predict, which is many times slower.
    kernel = rbf_kernel(data.test_x, model.support_vectors_, gamma=gamma(data))
    scores = kernel @ model.dual_coef_[0] + model.intercept_[0]
    return seconds, float(np.mean((scores > 0) == data.test_y))


def open_mp(data: Split, tolerance: float) -> float:
    """The seconds of LIBSVM's own build, without converting the data."""
    problem = svmutil.svm_problem(data.y.astype(float), sparse.csr_matrix(data.x))
    parameters = svmutil.svm_parameter(f"-g {gamma(data)} -e {tolerance} -m 1024 -q")
    start = time.perf_counter()
    svmutil.svm_train(problem, parameters)
    return time.perf_counter() - start
