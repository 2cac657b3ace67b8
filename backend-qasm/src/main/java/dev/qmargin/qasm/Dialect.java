package dev.qmargin.qasm;

/** The forms of OpenQASM that {@link Qasm#write} produces. */
public enum Dialect {
  /**
   * OpenQASM 2.0 on the registers {@code q} and {@code c}. It relies only on the gates of the
   * original {@code qelib1.inc}, and defines any others.
   */
  QASM2,

  /** OpenQASM 3.0 with {@code stdgates.inc}, on the registers {@code q} and {@code c}. */
  QASM3,

  /**
   * OpenQASM 3.0 on the physical qubits {@code $0}, {@code $1} and so on, measured into {@code c}.
   * IBM's devices take a {@link CompiledCircuit} in this form.
   */
  QASM3_PHYSICAL,

  /**
   * Amazon Braket's OpenQASM 3 on the registers {@code q} and {@code b}, in the gates that all its
   * devices share. Qubits that the circuit never names are left out and the rest keep their order,
   * since Braket refuses gaps. The state may differ by a global phase.
   */
  BRAKET
}
