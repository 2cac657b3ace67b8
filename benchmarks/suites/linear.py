"""Linear training. The bar is 0.2 points below the test accuracy of LIBLINEAR's `-s 2` at its
defaults. Each side gets the loosest stopping rule that reaches it: for LIBLINEAR, on all cores, the
fastest of four solvers; for qmargin, the fewest rounds with which five seeds all do. Our time holds
the scaling, the choice of nu and the certificate pass; LIBLINEAR's leaves out converting the data.
"""

import json
import shutil
import time
import warnings
from collections.abc import Generator, Iterator
from pathlib import Path

import numpy as np
from sklearn.datasets import dump_svmlight_file
from sklearn.linear_model import LogisticRegression, SGDClassifier

from harness import Ratio
from harness.bench import Bench
from suites._data import Split, describe, fashion, noisy_plane
from suites._liblinear import Fit, Liblinear

ALLOWANCE = 0.002
OTHER_COSTS = (0.001, 0.01, 0.1)
TURNS = 9
PASSES = (1, 2, 3, 5, 8, 12, 20, 30, 50, 80, 120)


def run(bench: Bench) -> Iterator[Ratio]:
    data = fashion(3000 if bench.quick else 60_000)
    work = f"Fashion-MNIST, {len(data.y):,} x 784"
    bar, peer, ours = yield from in_process(bench, data, work, target=5)
    yield from scikit_learn(data, work, bar, ours["accurate"]["seconds"])
    yield from whole_process(bench, data, work, peer, ours["accurate"]["rounds"])

    data = noisy_plane(120_000 if bench.quick else 2_000_000, 100)
    work = f"Synthetic, {len(data.y):,} x 100"
    _, _, ours = yield from in_process(bench, data, work, target=10)
    few, every = ours["round_of_few"], ours["round_of_all"]
    yield Ratio(f"{work}, one round", "qmargin on 100,000 rows", every, few, note="flat is 1x")
    yield peak_memory(bench, data, work, ours["accurate"]["rounds"])


def in_process(
    bench: Bench, data: Split, work: str, target: float
) -> Generator[Ratio, None, tuple[float, Fit, dict]]:
    liblinear = Liblinear(data)
    default = liblinear.repeated("-s 2")
    bar = default.accuracy - ALLOWANCE
    fastest = liblinear.fastest(bar, [1], default)
    tuned = liblinear.fastest(bar, OTHER_COSTS, fastest)
    del liblinear
    ours = data.train_qmargin(bench, "LINEAR", bar, seeds=5)
    accurate, certified = ours["accurate"], ours["certified"]
    if accurate["accuracy"] < bar and not bench.quick:
        raise RuntimeError(f"{work}: qmargin did not reach {bar:.4f}: {describe(accurate)}")
    warm, seconds = f"{work}, warm", accurate["seconds"]
    note = f"{describe(accurate)}; {fastest}"
    yield Ratio(warm, "LIBLINEAR, fastest", seconds, fastest.seconds, target=target, note=note)
    yield Ratio(warm, "LIBLINEAR, C searched too", seconds, tuned.seconds, note=str(tuned))
    yield Ratio(warm, "LIBLINEAR, defaults", seconds, default.seconds, note=str(default))
    yield Ratio(
        f"{warm}, run until certified",
        "LIBLINEAR, defaults",
        certified["seconds"],
        default.seconds,
        note=describe(certified),
    )
    return bar, fastest, ours


def scikit_learn(data: Split, work: str, bar: float, ours: float) -> Iterator[Ratio]:
    peers = {
        "SGD": lambda passes: SGDClassifier(max_iter=passes, average=True, random_state=0),
        "L-BFGS": lambda passes: LogisticRegression(max_iter=passes),
    }
    for name, make in peers.items():
        for passes in PASSES:
            start = time.perf_counter()
            with warnings.catch_warnings(action="ignore"):
                model = make(passes).fit(data.x, data.y)
            seconds = time.perf_counter() - start
            accuracy = model.score(data.test_x, data.test_y)
            if accuracy >= bar:
                break
        note = f"`max_iter={passes}`, accuracy {accuracy:.4f}"
        yield Ratio(f"{work}, warm", f"scikit-learn {name}", ours, seconds, note=note)


def whole_process(bench: Bench, data: Split, work: str, peer: Fit, rounds: int) -> Iterator[Ratio]:
    if not shutil.which("liblinear-train"):
        raise RuntimeError("this suite needs Debian's package liblinear-tools")
    file, model = bench.scratch / f"fashion-{len(data.y)}.svm", bench.scratch / "model"
    if not file.exists():
        # Six decimals, like svm-scale; scikit-learn spells about a tenth of them with sixteen.
        partial = file.with_suffix(".partial")
        dump_svmlight_file(data.x.round(6), data.y, str(partial), zero_based=False)
        partial.rename(file)
    commands = [
        ["liblinear-train", *peer.options.split(), "-B", 1, "-q", file, model],
        train(bench, file, "--iterations", rounds, "--model", model),
    ]
    # In turns, so that a slow spell of the machine falls on both.
    turns = [[bench.process(each).seconds for each in commands] for _ in range(TURNS)]
    theirs, ours = np.median(turns, axis=0)
    yield Ratio(
        f"{work}, whole process from a LIBSVM file",
        "`liblinear-train`",
        ours,
        theirs,
        target=3,
        note=f"the settings above; {file.stat().st_size / 1e6:.0f} MB; the peer has one thread",
    )


def peak_memory(bench: Bench, data: Split, work: str, rounds: int) -> Ratio:
    file = bench.scratch / "synthetic.npy"
    np.save(file, np.column_stack([data.x, data.y]))
    try:
        finished = bench.process(train(bench, file, "--iterations", rounds, "--json"))
    finally:
        file.unlink()
    accuracy = json.loads(finished.stdout)["accuracy"]
    return Ratio(
        f"{work}, peak memory of the command",
        "1.5 times the data as doubles",
        finished.peak_bytes / 1e9,
        1.5 * data.x.nbytes / 1e9,
        unit="GB",
        target=1,
        note=f"from a `.npy` file, in {finished.seconds:.1f} s; training accuracy {accuracy:.4f}",
    )


def train(bench: Bench, file: Path, *options: object) -> list[object]:
    """The command, with the launcher's build already done."""
    bench.process([bench.root / "qmargin", "--version"])
    return [bench.root / "qmargin", "train", file, *options]
