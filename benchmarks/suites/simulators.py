"""The `sim` backend against Qulacs, Qiskit Aer and Strange, in double precision on all cores.

Every run ends in the counts of 4,000 shots. State preparation starts from a dense real vector in a
`double[]` or a NumPy array, and Qulacs and Aer load it directly, with no gates. Strange has no such
route, and runs the gates in single precision through the `strange` backend, at the smallest size
only. A random circuit has 10 layers, each a random U on every qubit and then CX on random pairs. A
Fourier circuit is a layer of U, then H and CP gates, without the closing swaps. Each peer is tried
in several settings and timed in its fastest, which the note names. Warm times leave out building a
gate circuit. They include our fusion and allocation, but not those of Qulacs. Our final states are
checked against its states. Our warm state preparation is a mean from JMH, with no JVM flags; every
other time is a median.
"""

import math
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from harness import Bench, Ratio
from suites import _peer_simulators as peers

LAYERS = 10


def random_layer(width: int, random: np.random.Generator) -> list[tuple[object, ...]]:
    """A random U on every qubit."""
    return [("u", qubit, *random.uniform(0, 2 * math.pi, 3)) for qubit in range(width)]


def write_input(bench: Bench, kind: str, width: int) -> Path:
    """The file that every contestant reads."""
    random = np.random.default_rng(width)
    if kind == "State preparation":
        file = bench.scratch / "vector.f64"
        vector = random.normal(size=1 << width)
        (vector / np.linalg.norm(vector)).astype("<f8").tofile(file)
        return file
    gates = []
    if kind == "Random circuit":
        for _ in range(LAYERS):
            gates += random_layer(width, random)
            gates += [("cx", *pair) for pair in random.permutation(width).reshape(-1, 2)]
    else:
        gates += random_layer(width, random)
        for high in reversed(range(width)):
            gates.append(("h", high))
            gates += [("cp", low, high, math.pi / 2 ** (high - low)) for low in range(high)]
    file = bench.scratch / "gates.txt"
    file.write_text("".join(" ".join(map(str, gate)) + "\n" for gate in gates))
    return file


def check(bench: Bench, file: Path) -> None:
    """Refuses to time a wrong answer."""
    state = peers.qulacs_state(file, "light fusion")()
    theirs = [abs(state.get_amplitude(index)) ** 2 for index in range(16)]
    np.testing.assert_allclose(bench.java("Simulators", file, "chances"), theirs, rtol=1e-6)


def compare(bench: Bench, kind: str, width: int, target: float, whole: bool) -> Iterator[Ratio]:
    """The rows for one input."""
    file = write_input(bench, kind, width)
    check(bench, file)
    preparing = file.suffix == ".f64"
    repeats = 63 if preparing else 3
    if preparing:
        ours = bench.jmh("Preparation", file=file)
    else:
        ours = bench.java("Simulators", file, "sim", repeats, 0 if bench.quick else 3)
    work = f"{kind}, {width} qubits"
    for peer, build in peers.PEERS.items():
        trials = {
            setting: bench.seconds(build(file, setting), 1 + repeats // 9, warmups=int(preparing))
            for setting in peers.settings(peer, file)
        }
        best = min(trials, key=trials.__getitem__)
        theirs = bench.seconds(build(file, best), repeats)
        yield Ratio(f"{work}, warm", peer, ours, theirs, target=target, note=best)
        if whole:
            yield Ratio(
                f"{work}, whole process",
                peer,
                bench.process(bench.java_command("Simulators", file, "sim", 1, 0), 3).seconds,
                bench.process([sys.executable, peers.__file__, file, peer, best], 3).seconds,
                note=best,
            )
    if preparing and width == 10:
        theirs = bench.java("Simulators", file, "strange", 5, 0 if bench.quick else 10)
        yield Ratio(f"{work}, warm", "Strange", ours, theirs, target=target)


def run(bench: Bench) -> Iterator[Ratio]:
    """State preparation, then plain gates."""
    widths = [10] if bench.quick else [10, 12, 14, 16, 18, 20]
    for width in widths:
        yield from compare(bench, "State preparation", width, target=10, whole=width == widths[-1])
    widths = [16] if bench.quick else [20, 22, 24]
    for kind in ["Random circuit", "Fourier circuit"]:
        for width in widths:
            yield from compare(bench, kind, width, target=1, whole=width == widths[-1])
