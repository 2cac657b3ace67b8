"""Comparisons of state vectors. Qubit 0 is the lowest bit of an index."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

TOLERANCE = 1e-9


def from_java(amplitudes):
    return np.array(amplitudes["real"]) + 1j * np.array(amplitudes["imaginary"])


def from_qiskit(circuit):
    """The state before the final measurements."""
    unitary = QuantumCircuit(circuit.qubits, global_phase=circuit.global_phase)
    for step in circuit.data:
        if step.name != "measure":
            unitary.append(step)
    return Statevector(unitary).data


def measured_qubits(circuit):
    """The qubit that each written classical bit reads."""
    return {
        circuit.find_bit(step.clbits[0]).index: circuit.find_bit(step.qubits[0]).index
        for step in circuit.data
        if step.name == "measure"
    }


def reversed_qubits(state):
    return state.reshape([2] * (len(state).bit_length() - 1)).T.flatten()


def distance(first, second):
    """The largest difference between amplitudes."""
    return np.abs(first - second).max()


def distance_up_to_phase(first, second):
    return distance(first * np.exp(1j * np.angle(np.vdot(first, second))), second)
