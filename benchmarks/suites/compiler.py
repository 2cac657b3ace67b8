"""Two-qubit gates and compile time, against Qiskit's `transpile(optimization_level=3)`.

A dense vector has seeded Gaussian entries, and Qiskit prepares it with `StatePreparation`. Each
such figure is the mean over five. A time is the median of three warm runs, from the vector to
the native circuit, with the device already loaded. "State" keeps every amplitude; "distribution"
keeps only what a measurement shows, which Qiskit cannot be asked for. Fidelity is the product of
the calibrated success rates of all gates and readouts.
"""

import json
import math
from functools import partial
from pathlib import Path
from statistics import fmean

import numpy as np
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit.library import StatePreparation, quantum_volume
from qiskit.circuit.random import random_circuit
from qiskit.synthesis import synth_qft_full
from qiskit_ibm_runtime.fake_provider import FakeFez

from harness import Ratio, Table

GOALS = ["state", "distribution"]


def run(bench):
    fez = FakeFez()
    widths = range(2, 5 if bench.quick else 11)
    random = np.random.default_rng(1)
    vectors = {k: random.normal(size=(1 if bench.quick else 5, 2**k)) for k in widths}
    results = iter(ours(bench, fez, [v.tolist() for k in widths for v in vectors[k]]))
    free_rows, fez_rows, times = [], [], []
    for k in widths:
        mine = [next(results) for _ in vectors[k]]
        free = [qiskit_compile(v, basis_gates=["cx", "u"]).count_ops()["cx"] for v in vectors[k]]
        free_rows.append([k, fmean(free), fmean(result["cnots"] for result in mine)])
        if not 3 <= k <= 8:
            continue
        runs = [partial(qiskit_compile, vector, backend=fez) for vector in vectors[k]]
        circuits = [compile_it() for compile_it in runs]
        seconds = fmean(bench.seconds(compile_it, 3, 0) for compile_it in runs)
        gates = fmean(circuit.count_ops()["cz"] for circuit in circuits)
        row = [k, gates, fmean(fidelity(circuit, fez.target) for circuit in circuits)]
        for goal in GOALS:
            mean = {key: fmean(result[goal][key] for result in mine) for key in mine[0][goal]}
            row += [mean["gates"], f"{1 - mean['gates'] / gates:.0%}", mean["fidelity"]]
            work = f"Compile {k} dense qubits for FakeFez, {goal}"
            times.append(Ratio(work, "Qiskit", mean["seconds"], seconds, target=1))
        fez_rows.append(row)
    yield from times
    yield Table("CNOTs for a dense real vector", ["Qubits", "Qiskit", "qmargin"], free_rows)
    headings = ["Qubits", "Qiskit", "Fidelity"]
    for goal in GOALS:
        headings += [goal.capitalize(), "Fewer by", "Fidelity"]
    yield Table("CZ gates for a dense real vector on FakeFez", headings, fez_rows)
    yield other_circuits(bench, fez)


def other_circuits(bench, fez):
    sources = {
        "GHZ state, 10 qubits": np.bincount([0, 1023]),
        "W state, 10 qubits": np.bincount(2 ** np.arange(10), minlength=1024),
        "16 random entries, 10 qubits": np.bincount(
            np.random.default_rng(2).choice(1024, 16, replace=False), np.arange(1, 17), 1024
        ),
    }
    for width in [6, 12]:
        bodies = {
            "Fourier transform": synth_qft_full(width),
            "Random gates, depth 12": random_circuit(width, 12, max_operands=3, seed=1),
            "Quantum volume": quantum_volume(width, seed=1).decompose(),
        }
        # Without these turns, gates whose control is still at zero would simply be dropped.
        turns = QuantumCircuit(width)
        turns.ry(1, turns.qubits)
        sources |= {f"{name}, {width} qubits": turns.compose(body) for name, body in bodies.items()}
    if bench.quick:
        sources = dict(list(sources.items())[3:5])
    texts = [
        qasm3.dumps(source) if isinstance(source, QuantumCircuit) else source.tolist()
        for source in sources.values()
    ]
    rows = [
        [name, qiskit_compile(source, backend=fez).count_ops()["cz"]]
        + [result[goal]["gates"] for goal in GOALS]
        for (name, source), result in zip(sources.items(), ours(bench, fez, texts), strict=True)
    ]
    headings = ["Circuit", "Qiskit", *(goal.capitalize() for goal in GOALS)]
    return Table("CZ gates for other circuits on FakeFez", headings, rows)


def ours(bench, backend, sources):
    file = bench.scratch / "compiler-sources.json"
    file.write_text(json.dumps(sources))
    names = [backend.conf_filename, backend.props_filename]
    return bench.java("Compile", *(Path(backend.dirname, name) for name in names), file)


def qiskit_compile(source, **target):
    if not isinstance(source, QuantumCircuit):
        preparation = StatePreparation(source / np.linalg.norm(source))
        source = QuantumCircuit(preparation.num_qubits)
        source.append(preparation, source.qubits)
    measured = source.measure_all(inplace=False)
    return transpile(measured, optimization_level=3, seed_transpiler=1, **target)


def fidelity(circuit, target):
    return math.prod(
        1 - target[step.name][tuple(circuit.find_bit(q).index for q in step.qubits)].error
        for step in circuit.data
        if step.name != "barrier"
    )
