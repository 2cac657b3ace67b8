"""Aer, either ideal or with the noise of one of IBM's recorded calibrations."""

import json
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.providers import QubitProperties
from qiskit.transpiler import InstructionProperties, Target
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError
from qiskit_aer.noise.device import basic_device_gate_errors

from .device import Device, Histogram, configuration, histograms, properties
from .errors import OVER_LIMIT, JobError, Json, SetupError
from .programs import Program, Qubits

MAX_QUBITS = 24
_SECONDS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "µs": 1e-6, "ns": 1e-9}


class SimulatedDevice(Device):
    """Simulates only the qubits that a circuit uses, with a noise model for those alone."""

    def __init__(self, conf: Json, calibration: Json) -> None:
        super().__init__(conf, calibration, paid=False)
        self._simulator = lru_cache(maxsize=64)(self._new_simulator)

    def run(
        self, programs: Sequence[Program], shots: int, seed: int, accepted: Callable[[str], None]
    ) -> list[Histogram]:
        groups: dict[Qubits, list[int]] = defaultdict(list)
        for index, program in enumerate(programs):
            groups[program.qubits].append(index)
        found: dict[int, Histogram] = {}
        for qubits, indices in groups.items():
            if len(qubits) > MAX_QUBITS:
                message = f"the gateway simulates {MAX_QUBITS} qubits at once, not {len(qubits)}"
                raise JobError(message, OVER_LIMIT)
            circuits = [programs[i].compact() for i in indices]
            # Aer seeds consecutive shots with consecutive numbers, so groups stay far apart.
            group_seed = seed + (indices[0] << 32)
            job = self._simulator(qubits).run(circuits, shots=shots, seed_simulator=group_seed)
            result = job.result()
            if not result.success:
                raise JobError(f"Aer failed: {result.status}")
            found.update(zip(indices, histograms(result, len(circuits)), strict=True))
        return [found[index] for index in range(len(programs))]

    def _new_simulator(self, qubits: Qubits) -> AerSimulator:
        noise = NoiseModel(basis_gates=list(self.native))
        for name, places, error in basic_device_gate_errors(target=self._target(qubits)):
            noise.add_quantum_error(error, name, places)
        for position, qubit in enumerate(qubits):
            values = _values(self.properties["qubits"][qubit])
            either = values.get("readout_error", 0.0)
            up = values.get("prob_meas1_prep0", either)
            down = values.get("prob_meas0_prep1", either)
            if up or down:
                noise.add_readout_error(ReadoutError([[1 - up, up], [down, 1 - down]]), [position])
        return AerSimulator(noise_model=noise)

    def _target(self, qubits: Qubits) -> Target:
        position = {qubit: i for i, qubit in enumerate(qubits)}
        lifetimes = [_values(self.properties["qubits"][qubit]) for qubit in qubits]
        target = Target(
            num_qubits=len(qubits),
            qubit_properties=[QubitProperties(t1=v.get("T1"), t2=v.get("T2")) for v in lifetimes],
        )
        gates: dict[str, dict[Qubits, InstructionProperties]] = defaultdict(dict)
        for gate in self.properties["gates"]:
            if gate["gate"] in self.native and all(q in position for q in gate["qubits"]):
                values = _values(gate["parameters"])
                gates[gate["gate"]][tuple(position[q] for q in gate["qubits"])] = (
                    InstructionProperties(values.get("gate_length"), values.get("gate_error"))
                )
        standard = get_standard_gate_name_mapping()
        for name, places in gates.items():
            target.add_instruction(standard[name], places)
        return target


def _values(items: list[Json]) -> dict[str, float]:
    return {item["name"]: item["value"] * _SECONDS.get(item["unit"], 1.0) for item in items}


def open_device(name: str) -> Device:
    """`aer`, or a fake device such as `fake_fez`."""
    if name == "aer":
        conf = configuration(name, MAX_QUBITS, "cx", [])
        return SimulatedDevice(conf, properties(conf, lambda _gate, _qubits: 0.0))
    snapshots = _snapshots()
    if name not in snapshots:
        raise SetupError(f"unknown device '{name}'; known devices: aer, {', '.join(snapshots)}")
    folder = snapshots[name]
    conf, calibration = (
        json.loads((folder / f"{kind}_{folder.name}.json").read_bytes()) | {"backend_name": name}
        for kind in ("conf", "props")
    )
    return SimulatedDevice(conf, calibration)


def _snapshots() -> dict[str, Path]:
    # The files are read in place: importing IBM's client would take longer than most runs.
    package = find_spec("qiskit_ibm_runtime")
    if package is None or package.origin is None:
        raise SetupError("fake devices need the package qiskit-ibm-runtime")
    files = Path(package.origin).parent.glob("fake_provider/backends/*/props_*.json")
    return {f"fake_{file.parent.name}": file.parent for file in sorted(files)}
