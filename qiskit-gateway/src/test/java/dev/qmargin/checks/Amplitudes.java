package dev.qmargin.checks;

import dev.qmargin.api.Circuit;
import dev.qmargin.sim.StateVector;
import java.util.List;
import java.util.stream.IntStream;

/** The state that {@code sim} gives for a circuit, and the qubits that the circuit measures. */
record Amplitudes(List<Double> real, List<Double> imaginary, List<Integer> measured) {
  static Amplitudes of(Circuit circuit) {
    StateVector state = StateVector.of(circuit);
    int size = 1 << circuit.width();
    return new Amplitudes(
        IntStream.range(0, size).mapToObj(state::real).toList(),
        IntStream.range(0, size).mapToObj(state::imaginary).toList(),
        circuit.measured());
  }
}
