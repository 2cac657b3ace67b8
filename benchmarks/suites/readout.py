"""Whether readout correction helps, under the recorded calibration of IBM's Fez.

Each row prepares 20 seeded distributions with log-normal weights through the qiskit backend, and
gives the mean total variation distance of the counts from them. Both columns use the same shots.
"""

from statistics import mean

from harness import Table


def run(bench):
    results = bench.java("ReadoutGain", "fake_fez", 2 if bench.quick else 20)
    distances = {(r["qubits"], r["shots"], r["corrected"]): r["distances"] for r in results}
    rows = []
    for qubits, shots in sorted({key[:2] for key in distances}):
        raw, corrected = (distances[qubits, shots, setting] for setting in (False, True))
        nearer = sum(after < before for before, after in zip(raw, corrected, strict=True))
        means = [f"{mean(column):.4f}" for column in (raw, corrected)]
        rows.append([qubits, f"{shots:,}", *means, f"{nearer} of {len(raw)}"])
    headings = ["Qubits", "Shots", "As measured", "Corrected", "States that came nearer"]
    yield Table("Readout correction", headings, rows)
