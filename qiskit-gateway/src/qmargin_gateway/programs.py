"""Reads the OpenQASM 3 of a job, and holds it to a device's instruction set."""

import re
import warnings
from collections.abc import Mapping, Set
from dataclasses import dataclass

from qiskit import QuantumCircuit, qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping

from .errors import NOT_LOADED, NOT_NATIVE, JobError

Qubits = tuple[int, ...]
InstructionSet = Mapping[str, Set[Qubits]]

_STANDARD = get_standard_gate_name_mapping()
_COMMENT = re.compile(r"//[^\n]*")
_PHYSICAL = re.compile(r"\$(\d+)")
_FLAT = re.compile(
    r"""(?P<head>\s*OPENQASM\ 3(?:\.0)?;\s*include\ "stdgates\.inc";
        \s*bit\[\d+\]\ (?P<bits>c|meas);)
    (?P<body>(?:\s*(?:
        rz\(-?\d+\.\d+(?:[eE][-+]?\d+)?\)\ \$\d{1,3}
      | s?x\ \$\d{1,3}
      | c[xz]\ \$\d{1,3},\ ?\$\d{1,3}
      | (?P=bits)\[\d+\]\ =\ measure\ \$\d{1,3}
    );)+)\s*""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Step:
    """One instruction on physical qubits."""

    name: str
    qubits: Qubits
    bits: tuple[int, ...]
    angles: tuple[float, ...]


@dataclass(frozen=True)
class Program:
    """A native circuit. Each register is named with its bits, lowest first."""

    steps: tuple[Step, ...]
    bit_count: int
    registers: Mapping[str, tuple[int, ...]]

    @property
    def qubits(self) -> Qubits:
        """The physical qubits in use, ascending."""
        return tuple(sorted({qubit for step in self.steps for qubit in step.qubits}))

    def compact(self) -> QuantumCircuit:
        """The circuit with one bit register, in which qubit i stands for `qubits[i]`."""
        position = {qubit: i for i, qubit in enumerate(self.qubits)}
        circuit = QuantumCircuit(len(position), self.bit_count)
        for step in self.steps:
            standard = _STANDARD[step.name]
            operation = standard.base_class(*step.angles) if step.angles else standard
            circuit.append(operation, [position[q] for q in step.qubits], step.bits, copy=False)
        return circuit


def load(text: str, native: InstructionSet) -> Program:
    """Parses a circuit, and refuses it unless the device can run it as it stands."""
    try:
        circuit = _parse(text)
    except Exception as e:
        raise JobError(f"the OpenQASM 3 did not load: {e or 'bad syntax'}", NOT_LOADED) from e
    if circuit.parameters:
        raise JobError("the gateway does not bind parameters", NOT_LOADED)
    qubit_index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
    bit_index = {bit: i for i, bit in enumerate(circuit.clbits)}
    steps = []
    for instruction in circuit.data:
        name = instruction.name
        if name == "barrier":
            continue
        qubits = tuple(qubit_index[qubit] for qubit in instruction.qubits)
        if len(set(qubits)) < len(qubits):
            raise JobError(f"{name} names one qubit twice: {qubits}", NOT_LOADED)
        if qubits not in native.get(name, ()):
            raise JobError(
                f"the instruction {name} on qubits {qubits} is not supported by the device",
                NOT_NATIVE,
            )
        bits = tuple(bit_index[bit] for bit in instruction.clbits)
        steps.append(Step(name, qubits, bits, tuple(map(float, instruction.params))))
    registers = {r.name: tuple(bit_index[bit] for bit in r) for r in circuit.cregs}
    if not registers or not any(step.name == "measure" for step in steps):
        raise JobError("the circuit measures nothing into a bit register")
    return Program(tuple(steps), circuit.num_clbits, registers)


def _parse(text: str) -> QuantumCircuit:
    # Qiskit's native parser is far quicker than its complete one, but knows neither physical
    # qubits nor expressions. It gets the flat gate lists that compilers write.
    flat = _FLAT.fullmatch(_COMMENT.sub("", text))
    if flat is None:
        return qasm3.loads(text)
    width = 1 + max(map(int, _PHYSICAL.findall(flat["body"])))
    body = _PHYSICAL.sub(r"q[\1]", flat["body"])
    with warnings.catch_warnings(action="ignore"):
        return qasm3.loads_experimental(f"{flat['head']}\nqubit[{width}] q;{body}")
