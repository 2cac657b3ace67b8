package dev.qmargin.qasm;

import static dev.qmargin.api.GateType.CX;
import static dev.qmargin.api.GateType.CZ;
import static dev.qmargin.api.GateType.ECR;
import static dev.qmargin.api.GateType.H;
import static dev.qmargin.api.GateType.P;
import static dev.qmargin.api.GateType.RX;
import static dev.qmargin.api.GateType.RY;
import static dev.qmargin.api.GateType.RZ;
import static dev.qmargin.api.GateType.SX;
import static dev.qmargin.api.GateType.U;
import static dev.qmargin.api.GateType.X;

import dev.qmargin.api.GateType;
import java.util.Random;
import java.util.Set;

/** Small devices of different shapes and gate sets, each with room for seven qubits. */
enum SampleDevices {
  LINE(Set.of(CZ, RZ, SX, X), 8, "01 10 12 21 23 32 34 43 45 54 56 65 67 76"),
  TREE_WITH_DIRECTED_ECR(Set.of(ECR, RZ, SX, X), 9, "01 21 23 43 25 65 67 87"),
  STAR_WITH_DIRECTED_CX(Set.of(CX, RZ, SX), 7, "30 13 32 43 35 63"),
  GRID(Set.of(CZ, RX, RZ), 9, "01 12 34 45 67 78 03 36 14 47 25 58"),
  RING(Set.of(CX, U), 7, "01 12 23 34 45 56 60"),
  ALL_PAIRS(Set.of(CX, RY, RZ), 8, ""),
  ALL_PAIRS_WITH_HADAMARDS(Set.of(CZ, H, P), 7, "");

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<GateType> gates;

  private final int width;
  private final String pairs;

  SampleDevices(Set<GateType> gates, int width, String pairs) {
    this.gates = gates;
    this.width = width;
    this.pairs = pairs;
  }

  Device device() {
    Random random = new Random(1);
    Device.Builder builder = Device.builder(name(), width).nativeGates(gates);
    for (int i = 0; i < pairs.length(); i += 3) {
      builder.coupling(pairs.charAt(i) - '0', pairs.charAt(i + 1) - '0', random.nextDouble(0.02));
    }
    for (int qubit = 0; qubit < width; qubit++) {
      builder.readoutError(qubit, new Device.ReadoutError(random.nextDouble(0.03), 0.01));
    }
    return builder.build();
  }

  /** A line of faultless couplings. */
  static Device.Builder line(int width) {
    Device.Builder builder = Device.builder("line", width).nativeGates(Set.of(CZ, RZ, SX, X));
    for (int qubit = 1; qubit < width; qubit++) {
      builder.coupling(qubit - 1, qubit, 0);
    }
    return builder;
  }
}
