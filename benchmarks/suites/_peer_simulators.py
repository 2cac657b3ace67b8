"""Qulacs and Qiskit Aer on one input file, in each setting that could be their fastest.

As a script, `FILE PEER SETTING` runs once, for the whole-process time. The peers are imported
late, so that neither pays for the other.
"""

import sys
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

SHOTS = 4000
Work = Callable[[], object]
Gate = tuple[str, list[int], list[float]]


def read_gates(file: Path) -> tuple[int, list[Gate]]:
    """The width and the gates; a line holds the name, the qubits and the angles."""
    gates = []
    for line in file.read_text().splitlines():
        name, *words = line.split()
        count = 2 if name.startswith("c") else 1
        gates.append((name, [int(w) for w in words[:count]], [float(w) for w in words[count:]]))
    return 1 + max(max(qubits) for _, qubits, _ in gates), gates


def qulacs_state(file: Path, setting: str) -> Callable[[], Any]:
    """A call that computes the state, in memory that is allocated only once."""
    from qulacs import QuantumState

    if file.suffix == ".f64":
        vector = np.fromfile(file, "<f8")
        state = QuantumState(vector.size.bit_length() - 1)

        def load() -> Any:
            values = vector.astype(complex) if "complex" in setting else vector
            state.load(values.tolist() if "list" in setting else values)
            return state

        return load

    circuit = _qulacs_circuit(*read_gates(file), setting)
    state = QuantumState(circuit.get_qubit_count())

    def update() -> Any:
        state.set_zero_state()
        circuit.update_quantum_state(state)
        return state

    return update


def _qulacs_circuit(width: int, gates: list[Gate], setting: str) -> Any:
    from qulacs import QuantumCircuit, gate
    from qulacs.circuit import QuantumCircuitOptimizer

    circuit = QuantumCircuit(width)
    for name, qubits, angles in gates:
        if name != "cp":
            kind = {"u": gate.U3, "h": gate.H, "cx": gate.CNOT}[name]
            circuit.add_gate(kind(*qubits, *angles))
        elif setting == "diagonal gates":
            circuit.add_gate(gate.DiagonalMatrix(qubits, [1, 1, 1, np.exp(1j * angles[0])]))
        else:
            phase = gate.to_matrix_gate(gate.U1(qubits[1], angles[0]))
            phase.add_control_qubit(qubits[0], 1)
            circuit.add_gate(phase)
    if setting == "light fusion":
        QuantumCircuitOptimizer().optimize_light(circuit)
    elif setting.startswith("fusion"):
        QuantumCircuitOptimizer().optimize(circuit, int(setting[-1]))
    return circuit


def qulacs(file: Path, setting: str) -> Work:
    """Qulacs, from the input to the counts."""
    state = qulacs_state(file, setting)
    return lambda: Counter(state().sampling(SHOTS))


def aer(file: Path, setting: str) -> Work:
    """Aer, from the input to the counts."""
    from qiskit import QuantumCircuit
    from qiskit_aer import AerSimulator

    simulator = AerSimulator(method="statevector", precision="double")
    if setting.startswith("fusion"):
        simulator.set_options(fusion_max_qubit=int(setting[-1]))
    else:
        simulator.set_options(fusion_enable=False)

    def counts(circuit: Any) -> object:
        return simulator.run(circuit, shots=SHOTS).result().data()["counts"]

    if file.suffix == ".f64":
        vector = np.fromfile(file, "<f8")

        def prepare() -> object:
            circuit = QuantumCircuit(vector.size.bit_length() - 1)
            getattr(circuit, setting)(vector)
            circuit.measure_all()
            return counts(circuit)

        return prepare

    width, gates = read_gates(file)
    circuit = QuantumCircuit(width)
    for name, qubits, angles in gates:
        getattr(circuit, name)(*angles, *qubits)
    circuit.measure_all()
    return partial(counts, circuit)


PEERS = {"Qulacs": qulacs, "Qiskit Aer": aer}


def settings(peer: str, file: Path) -> list[str]:
    """The ways to try."""
    if file.suffix == ".f64":
        return ["array", "list", "complex list"] if peer == "Qulacs" else ["set_statevector"]
    fusions = [f"fusion up to {qubits}" for qubits in (2, 3, 4, 5)]
    extras = ["light fusion", "diagonal gates"] if peer == "Qulacs" else []
    return ["no fusion", *fusions, *extras]


if __name__ == "__main__":
    PEERS[sys.argv[2]](Path(sys.argv[1]), sys.argv[3])()
