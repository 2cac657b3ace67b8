package dev.qmargin.api;

import java.util.List;

/** A standard gate on given qubits, with its angles in radians. */
public record Gate(GateType type, List<Integer> qubits, List<Double> angles) implements Operation {
  /** Checks the numbers of qubits and angles against the type. */
  public Gate {
    if (qubits.size() != type.qubitCount() || angles.size() != type.angleCount()) {
      throw new BadInputException(
          type
              + " takes "
              + type.qubitCount()
              + " qubit(s) and "
              + type.angleCount()
              + " angle(s), not "
              + qubits.size()
              + " and "
              + angles.size());
    }
    qubits = Operations.distinct(qubits);
    angles = List.copyOf(angles);
    for (double angle : angles) {
      Operations.finite(angle, "an angle");
    }
  }

  /** A gate with no angle, such as {@code Gate.of(CX, 0, 1)}. */
  public static Gate of(GateType type, Integer... qubits) {
    return new Gate(type, List.of(qubits), List.of());
  }

  /** A gate with one angle, such as {@code Gate.rotation(RY, 0.3, 2)}. */
  public static Gate rotation(GateType type, double angle, Integer... qubits) {
    return new Gate(type, List.of(qubits), List.of(angle));
  }

  /** The qubit at a position in {@link #qubits()}. */
  public int qubit(int position) {
    return qubits.get(position);
  }

  /** The angle at a position in {@link #angles()}. */
  public double angle(int position) {
    return angles.get(position);
  }

  @Override
  public List<Operation> decompose() {
    return List.of(this);
  }

  @Override
  public Gate inverse() {
    return switch (type) {
      case H, X, Y, Z, CX, CZ, SWAP, ECR, CCX -> this;
      case S -> as(GateType.SDG);
      case SDG -> as(GateType.S);
      case T -> as(GateType.TDG);
      case TDG -> as(GateType.T);
      case SX -> as(GateType.SXDG);
      case SXDG -> as(GateType.SX);
      case RX, RY, RZ, P, CP -> new Gate(type, qubits, List.of(-angle(0)));
      case U -> new Gate(type, qubits, List.of(-angle(0), -angle(2), -angle(1)));
    };
  }

  private Gate as(GateType other) {
    return new Gate(other, qubits, angles);
  }
}
