package dev.qmargin.qasm.internal.write;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.MultiplexedRotation;
import dev.qmargin.api.Operation;
import dev.qmargin.api.Repeat;
import dev.qmargin.qasm.Dialect;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Turns one circuit into the text of one dialect. */
public final class ProgramWriter {
  private static final int MAX_GATES = 5_000_000;

  /** A dense table of 2^k angles takes 2^(k+1) gates, which passes the limit beyond this k. */
  private static final int MAX_TABLE_QUBITS = 21;

  private final Circuit circuit;
  private final Dialect dialect;
  private final Map<Integer, Integer> renumbered = new HashMap<>();
  private final StringBuilder body = new StringBuilder();
  private final Set<GateType> usedTypes = EnumSet.noneOf(GateType.class);
  private final BitSet touched = new BitSet();
  private long gates;

  private ProgramWriter(Circuit circuit, Dialect dialect) {
    this.circuit = circuit;
    this.dialect = dialect;
  }

  /** The whole program. */
  public static String write(Circuit circuit, Dialect dialect) {
    return new ProgramWriter(circuit, dialect).program();
  }

  private String program() {
    BitSet gapless = dialect == Dialect.BRAKET ? namedQubits() : new BitSet();
    gapless.stream().forEach(qubit -> renumbered.put(qubit, renumbered.size()));
    appendAll(circuit.operations());
    // Braket counts a qubit as used only if a gate acts on it, and not every device has "i".
    gapless.andNot(touched);
    gapless.stream().forEach(qubit -> appendGate(Gate.rotation(GateType.RZ, 0, qubit)));
    for (int bit = 0; bit < circuit.measured().size(); bit++) {
      body.append(measurement(operand(circuit.measured().get(bit)), bit));
    }
    return body.insert(0, header()).toString();
  }

  private BitSet namedQubits() {
    BitSet named = new BitSet();
    circuit.measured().forEach(named::set);
    circuit.operations().forEach(operation -> operation.qubits().forEach(named::set));
    if (named.isEmpty()) {
      named.set(0);
    }
    return named;
  }

  private String header() {
    String definitions = Vocabulary.definitions(usedTypes, dialect);
    String version3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n" + definitions;
    return switch (dialect) {
      case QASM2 ->
          "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n"
              + definitions
              + ("qreg q[" + circuit.width() + "];\n")
              + bitRegister("creg c[", "];\n");
      case QASM3 ->
          version3 + "qubit[" + circuit.width() + "] q;\n" + bitRegister("bit[", "] c;\n");
      case QASM3_PHYSICAL -> version3 + bitRegister("bit[", "] c;\n");
      case BRAKET ->
          "OPENQASM 3.0;\n"
              + bitRegister("bit[", "] b;\n")
              + "qubit["
              + renumbered.size()
              + "] q;\n";
    };
  }

  private String bitRegister(String before, String after) {
    return circuit.measured().isEmpty() ? "" : before + circuit.measured().size() + after;
  }

  private String measurement(String qubit, int bit) {
    return switch (dialect) {
      case QASM2 -> "measure " + qubit + " -> c[" + bit + "];\n";
      case QASM3, QASM3_PHYSICAL -> "c[" + bit + "] = measure " + qubit + ";\n";
      case BRAKET -> "b[" + bit + "] = measure " + qubit + ";\n";
    };
  }

  private String operand(int qubit) {
    return dialect == Dialect.QASM3_PHYSICAL
        ? "$" + qubit
        : "q[" + renumbered.getOrDefault(qubit, qubit) + "]";
  }

  private void appendAll(List<? extends Operation> operations) {
    for (Operation operation : operations) {
      if (operation instanceof Gate gate) {
        Vocabulary.spell(gate, dialect).forEach(this::appendGate);
      } else if (operation instanceof Repeat repeat) {
        appendRepeated(repeat);
      } else {
        if (operation instanceof MultiplexedRotation table && isLargeAndUneven(table)) {
          throw tooLarge("a table of 2^" + table.controls().size() + " rotations");
        }
        appendAll(operation.decompose());
      }
    }
  }

  private static boolean isLargeAndUneven(MultiplexedRotation table) {
    if (table.controls().size() <= MAX_TABLE_QUBITS) {
      return false;
    }
    for (int i = 1; i < 1 << table.controls().size(); i++) {
      if (table.angle(i) != table.angle(0)) {
        return true;
      }
    }
    return false;
  }

  /** Writes the body once, so that the size of the rest is known before any of it is made. */
  private void appendRepeated(Repeat repeat) {
    if (repeat.times() == 0) {
      return;
    }
    int start = body.length();
    long before = gates;
    appendAll(repeat.body());
    long each = gates - before;
    if (each == 0) {
      return;
    }
    if (repeat.times() > (MAX_GATES - before) / each) {
      throw tooLarge(repeat.times() + " repeats of " + each + " gates");
    }
    gates = before + each * repeat.times();
    body.append(body.substring(start).repeat((int) repeat.times() - 1));
  }

  private void appendGate(Gate gate) {
    if (++gates > MAX_GATES) {
      throw tooLarge("its decomposition");
    }
    usedTypes.add(gate.type());
    body.append(Vocabulary.name(gate.type(), dialect));
    for (int i = 0; i < gate.angles().size(); i++) {
      body.append(i == 0 ? "(" : ", ").append(Double.toString(gate.angle(i)).replace('E', 'e'));
    }
    body.append(gate.angles().isEmpty() ? " " : ") ");
    for (int i = 0; i < gate.qubits().size(); i++) {
      touched.set(gate.qubit(i));
      body.append(i == 0 ? "" : ", ").append(operand(gate.qubit(i)));
    }
    body.append(";\n");
  }

  private static BadInputException tooLarge(String cause) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "the circuit is too large to write as OpenQASM: %s would pass the limit of %,d gates",
            cause,
            MAX_GATES));
  }
}
