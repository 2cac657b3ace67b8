"""Qiskit and Braket's simulator read what we write, and reach the state that `sim` reaches."""

import json
import re
from collections import Counter

import numpy as np
import pytest
from braket.default_simulator import StateVectorSimulator
from braket.ir.openqasm import Program
from qiskit import qasm2, qasm3

import states
from jvm import drive
from states import TOLERANCE, distance, distance_up_to_phase

ON_EVERY_BRAKET_DEVICE = {
    "x",
    "y",
    "z",
    "h",
    "s",
    "si",
    "t",
    "ti",
    "rx",
    "ry",
    "rz",
    "cnot",
    "swap",
}


@pytest.fixture(scope="module")
def cases():
    return {case["name"]: case for case in drive("QasmExport", [None])[0]}


def braket_state(source):
    """Braket's own state for a program, renumbered from its order, in which qubit 0 is highest."""
    unmeasured = re.sub(r"(?m)^(bit\[|b\[).*\n", "", source)
    program = Program(source=unmeasured + "#pragma braket result state_vector\n")
    result = StateVectorSimulator().run_openqasm(program, shots=0)
    return states.reversed_qubits(np.array(result.resultTypes[0].value))


def test_a_reversed_bit_order_would_fail_every_case(cases):
    for name, case in cases.items():
        state = states.from_java(case["state"])
        assert distance_up_to_phase(state, states.reversed_qubits(state)) > 0.01, name


@pytest.mark.parametrize(
    ("dialect", "load"),
    [
        ("QASM2", lambda text: qasm2.loads(text, strict=True)),
        ("QASM2", lambda t: qasm2.loads(t, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)),
        ("QASM3", qasm3.loads),
    ],
    ids=["qasm2-strict", "qasm2-legacy", "qasm3"],
)
def test_qiskit_reaches_the_same_state_global_phase_included(cases, dialect, load):
    for name, case in cases.items():
        circuit = load(case["text"][dialect])
        error = distance(states.from_qiskit(circuit), states.from_java(case["state"]))
        assert error < TOLERANCE, name
        assert states.measured_qubits(circuit) == dict(enumerate(case["state"]["measured"])), name


def test_qiskit_reads_physical_qubits(cases):
    for name in ["ECR", "SXDG", "Prepare"]:
        circuit = qasm3.loads(cases[name]["text"]["QASM3_PHYSICAL"])
        expected = states.from_java(cases[name]["state"])
        assert distance(states.from_qiskit(circuit), expected) < TOLERANCE, name


def test_braket_reaches_the_same_state_with_the_gates_of_all_its_devices(cases):
    for name, case in cases.items():
        source = case["text"]["BRAKET"]
        assert set(re.findall(r"(?m)^([a-z]+)[( ]", source)) <= ON_EVERY_BRAKET_DEVICE, name
        error = distance_up_to_phase(braket_state(source), states.from_java(case["state"]))
        assert error < TOLERANCE, name


def test_braket_measures_the_qubits_in_our_order(cases):
    case = cases["Prepare"]
    np.random.seed(1)
    result = StateVectorSimulator().run_openqasm(Program(source=case["text"]["BRAKET"]), 4000)
    assert result.measuredQubits == case["state"]["measured"]
    seen = Counter(tuple(map(int, shot)) for shot in result.measurements)
    expected = Counter()
    for index, amplitude in enumerate(states.from_java(case["state"])):
        expected[tuple(index >> q & 1 for q in case["state"]["measured"])] += abs(amplitude) ** 2
    assert max(abs(seen[key] / 4000 - expected[key]) for key in expected) < 0.05


@pytest.mark.parametrize(
    ("form", "state_of"),
    [
        ("qasm2", lambda text: states.from_qiskit(qasm2.loads(text))),
        ("qasm3", lambda text: states.from_qiskit(qasm3.loads(text))),
        ("braket", braket_state),
    ],
)
def test_prepare_keeps_signs_and_the_order_of_qubits(form, state_of):
    random = np.random.default_rng(5)
    vectors = [random.normal(size=size) for size in [1, 2, 3, 7, 16, 27, 64]]
    vectors += [np.array([0, 0, 0, -1.0, 0, 0, 2]), np.kron([1, -2.0], [-3, 1, 1, 4])]
    requests = [
        {"args": ["prepare", "-", "--format", form], "input": json.dumps(list(vector))[1:-1]}
        for vector in vectors
    ]
    for vector, reply in zip(vectors, drive("CommandLine", requests), strict=True):
        assert reply["status"] == 0, reply["err"]
        state = state_of(reply["out"])
        expected = np.pad(vector, (0, len(state) - len(vector))) / np.linalg.norm(vector)
        assert distance_up_to_phase(state, expected) < TOLERANCE
