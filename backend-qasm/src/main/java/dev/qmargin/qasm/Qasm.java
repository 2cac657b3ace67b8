package dev.qmargin.qasm;

import dev.qmargin.api.Circuit;
import dev.qmargin.qasm.internal.write.ProgramWriter;

/**
 * Writes circuits as OpenQASM.
 *
 * <pre>{@code
 * String text = Qasm.write(Circuit.preparing(1, 2, 3, 4), Dialect.QASM3);
 * }</pre>
 */
public final class Qasm {
  private Qasm() {}

  /**
   * Writes a circuit in standard gates. Classical bit k reads the circuit's k-th measured qubit.
   * Angles have enough digits to be read back exactly, whatever the locale.
   *
   * @throws dev.qmargin.api.BadInputException if the circuit expands to more than five million
   *     gates
   */
  public static String write(Circuit circuit, Dialect dialect) {
    return ProgramWriter.write(circuit, dialect);
  }
}
