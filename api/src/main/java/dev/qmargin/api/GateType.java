package dev.qmargin.api;

/** The standard gates, with Qiskit's names and matrices. Controls come before the target. */
public enum GateType {
  H(1, 0),
  X(1, 0),
  Y(1, 0),
  Z(1, 0),
  S(1, 0),
  SDG(1, 0),
  T(1, 0),
  TDG(1, 0),
  SX(1, 0),
  SXDG(1, 0),
  RX(1, 1),
  RY(1, 1),
  RZ(1, 1),
  /** The phase gate diag(1, e^(i angle)). */
  P(1, 1),
  /** U(theta, phi, lambda) = P(phi) RY(theta) P(lambda). */
  U(1, 3),
  CX(2, 0),
  CZ(2, 0),
  CP(2, 1),
  SWAP(2, 0),
  /** The echoed cross-resonance gate: S(a), SX(b), CX(a, b), X(a), times e^(-i pi/4). */
  ECR(2, 0),
  CCX(3, 0);

  private final int qubitCount;
  private final int angleCount;

  GateType(int qubitCount, int angleCount) {
    this.qubitCount = qubitCount;
    this.angleCount = angleCount;
  }

  /** How many qubits the gate acts on. */
  public int qubitCount() {
    return qubitCount;
  }

  /** How many angles the gate takes. */
  public int angleCount() {
    return angleCount;
  }
}
