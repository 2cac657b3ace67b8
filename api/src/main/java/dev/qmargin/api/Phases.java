package dev.qmargin.api;

import java.util.ArrayList;
import java.util.List;

/** Diagonal unitaries as gates, exact in their global phase. */
final class Phases {
  private Phases() {}

  /** Multiplies the state by e^(i angle); the qubit only gives the two gates a place. */
  static List<Operation> global(double angle, int qubit) {
    return angle == 0
        ? List.of()
        : List.of(
            Gate.rotation(GateType.RZ, -2 * angle, qubit),
            Gate.rotation(GateType.P, 2 * angle, qubit));
  }

  /** Multiplies each value v of the register by e^(i phases[v]). */
  static List<Operation> diagonal(List<Integer> qubits, double[] phases) {
    List<Operation> steps = new ArrayList<>();
    double[] level = phases;
    for (int bit = 0; bit < qubits.size(); bit++) {
      double[] differences = new double[level.length / 2];
      double[] means = new double[differences.length];
      for (int i = 0; i < means.length; i++) {
        differences[i] = level[2 * i + 1] - level[2 * i];
        means[i] = (level[2 * i + 1] + level[2 * i]) / 2;
      }
      steps.add(
          new MultiplexedRotation(
              GateType.RZ, qubits.subList(bit + 1, qubits.size()), qubits.get(bit), differences));
      level = means;
    }
    steps.addAll(global(level[0], qubits.get(0)));
    return steps;
  }
}
