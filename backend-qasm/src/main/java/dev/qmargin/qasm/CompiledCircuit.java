package dev.qmargin.qasm;

import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Operation;
import java.util.List;

/** What {@link CircuitCompiler} made of a circuit, and what it will cost to run. Immutable. */
public final class CompiledCircuit {
  private final Circuit circuit;
  private final List<Integer> finalLayout;
  private final int twoQubitGates;
  private final int depth;
  private final double expectedFidelity;

  CompiledCircuit(Circuit circuit, List<Integer> finalLayout, Device device) {
    this.circuit = circuit;
    this.finalLayout = List.copyOf(finalLayout);
    int[] layers = new int[circuit.width()];
    int pairs = 0;
    int deepest = 0;
    double fidelity = 1;
    for (Operation operation : circuit.operations()) {
      Gate gate = (Gate) operation;
      int first = gate.qubit(0);
      if (gate.qubits().size() == 2) {
        int second = gate.qubit(1);
        pairs++;
        layers[first] = Math.max(layers[first], layers[second]) + 1;
        layers[second] = layers[first];
        fidelity *= 1 - device.couplingError(first, second);
      } else if (gate.type() != GateType.RZ && gate.type() != GateType.P) {
        layers[first]++;
        fidelity *= 1 - device.gateError(first);
      }
      deepest = Math.max(deepest, layers[first]);
    }
    for (int qubit : circuit.measured()) {
      fidelity *= 1 - device.readoutError(qubit).mean();
    }
    twoQubitGates = pairs;
    depth = deepest;
    expectedFidelity = fidelity;
  }

  /**
   * Native gates on the device's own qubits, as wide as the device. Each bit of an outcome means
   * what it meant in the source, and {@link Circuit#measured()} names the qubit that it reads.
   */
  public Circuit circuit() {
    return circuit;
  }

  /** For each qubit of the source, the qubit of the device that holds it at the end. */
  public List<Integer> finalLayout() {
    return finalLayout;
  }

  /** The number of two-qubit gates. */
  public int twoQubitGates() {
    return twoQubitGates;
  }

  /** The number of layers of gates. Rotations about Z take no time, and are not counted. */
  public int depth() {
    return depth;
  }

  /**
   * The chance that no gate and no readout of a shot fails, by the device's calibration. It leaves
   * out the decay of idle qubits and crosstalk.
   */
  public double expectedFidelity() {
    return expectedFidelity;
  }
}
