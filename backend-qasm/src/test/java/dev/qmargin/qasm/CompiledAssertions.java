package dev.qmargin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Circuit;
import dev.qmargin.qasm.CircuitCompiler.Keep;
import dev.qmargin.sim.StateVector;
import java.util.List;

/** Judges a compiled circuit by the simulator. */
final class CompiledAssertions {
  private static final double TOLERANCE = 1e-9;

  private CompiledAssertions() {}

  /** Compiles, and checks that the result is native and keeps what it should. */
  static CompiledCircuit compileAndCheck(Device device, Circuit source, Keep keep) {
    CompiledCircuit compiled = CircuitCompiler.forDevice(device).compile(source, keep);
    compiled
        .circuit()
        .forEachGate(
            gate -> {
              assertThat(device.nativeGates()).contains(gate.type());
              if (gate.qubits().size() == 2) {
                assertThat(device.couplingError(gate.qubit(0), gate.qubit(1))).isLessThan(1);
              }
            });
    assertKeeps(source, compiled, keep);
    return compiled;
  }

  static void assertKeeps(Circuit source, CompiledCircuit compiled, Keep keep) {
    assertThat(distribution(compiled.circuit()))
        .containsExactly(distribution(source), within(TOLERANCE));
    assertThat(compiled.finalLayout()).hasSize(source.width()).doesNotHaveDuplicates();
    if (keep == Keep.STATE) {
      assertThat(distanceUpToPhase(source, compiled)).isLessThan(TOLERANCE);
    }
  }

  private static double[] distribution(Circuit circuit) {
    StateVector state = StateVector.of(circuit);
    double[] chances = new double[1 << circuit.measured().size()];
    for (int index = 0; index < 1 << circuit.width(); index++) {
      chances[read(index, circuit.measured())] += state.probability(index);
    }
    return chances;
  }

  private static double distanceUpToPhase(Circuit source, CompiledCircuit compiled) {
    StateVector wanted = StateVector.of(source);
    StateVector made = StateVector.of(compiled.circuit());
    int[] places = new int[1 << source.width()];
    // Counting down leaves the index at which all other qubits are zero.
    for (int index = (1 << made.width()) - 1; index >= 0; index--) {
      places[read(index, compiled.finalLayout())] = index;
    }
    double cos = 0;
    double sin = 0;
    for (int i = 0; i < places.length; i++) {
      cos +=
          wanted.real(i) * made.real(places[i]) + wanted.imaginary(i) * made.imaginary(places[i]);
      sin +=
          wanted.real(i) * made.imaginary(places[i]) - wanted.imaginary(i) * made.real(places[i]);
    }
    double distance = Math.abs(1 - Math.hypot(cos, sin));
    for (int i = 0; i < places.length; i++) {
      double real = made.real(places[i]) - (cos * wanted.real(i) - sin * wanted.imaginary(i));
      double imaginary =
          made.imaginary(places[i]) - (sin * wanted.real(i) + cos * wanted.imaginary(i));
      distance = Math.max(distance, Math.hypot(real, imaginary));
    }
    return distance;
  }

  private static int read(int index, List<Integer> qubits) {
    int value = 0;
    for (int bit = 0; bit < qubits.size(); bit++) {
      value |= ((index >> qubits.get(bit)) & 1) << bit;
    }
    return value;
  }
}
