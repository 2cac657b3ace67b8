package dev.qmargin.qasm;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.Counts;
import dev.qmargin.api.Gate;
import dev.qmargin.api.Operation;
import dev.qmargin.qasm.internal.read.ProgramReader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A program that {@link Qasm#read} has read: its circuit, and the classical registers that it
 * measures into. Immutable.
 *
 * <pre>{@code
 * QasmProgram program = Qasm.read(text).withoutIdleQubits();
 * Map<String, Integer> counts = program.byRegister(backend.run(program.circuit(), 1000));
 * }</pre>
 */
public final class QasmProgram {
  private static final int UNWRITTEN = -1;

  private final Circuit circuit;
  private final List<Integer> registerSizes;

  /** For each classical bit, the bit of an outcome that it shows. */
  private final int[] sources;

  private final boolean hasMeasurement;

  private QasmProgram(
      Circuit circuit, List<Integer> registerSizes, int[] sources, boolean hasMeasurement) {
    this.circuit = circuit;
    this.registerSizes = List.copyOf(registerSizes);
    this.sources = sources;
    this.hasMeasurement = hasMeasurement;
  }

  static QasmProgram of(ProgramReader.Program program) {
    int width = program.width();
    if (program.qubitOfBit().isEmpty()) {
      int[] sources = new int[width];
      Arrays.setAll(sources, bit -> bit);
      Circuit circuit = new Circuit(width, program.operations(), Circuit.range(0, width));
      return new QasmProgram(circuit, List.of(width), sources, false);
    }
    List<Integer> measured = program.qubitOfBit().values().stream().distinct().toList();
    int[] sources = new int[program.registerSizes().stream().mapToInt(size -> size).sum()];
    Arrays.fill(sources, UNWRITTEN);
    program.qubitOfBit().forEach((bit, qubit) -> sources[bit] = measured.indexOf(qubit));
    Circuit circuit = new Circuit(width, program.operations(), measured);
    return new QasmProgram(circuit, program.registerSizes(), sources, true);
  }

  /**
   * The circuit, up to a global phase. Declared qubits are numbered in the order of their
   * declaration, and {@code $n} is qubit n. It measures each qubit that ends up in a classical bit,
   * in the order of those bits.
   */
  public Circuit circuit() {
    return circuit;
  }

  /** Whether the text measures anything. If not, every qubit is measured, into one register. */
  public boolean hasMeasurement() {
    return hasMeasurement;
  }

  /**
   * The same program without the qubits that are neither acted on nor measured; the others keep
   * their order. A few qubits of a large device then fit a simulator.
   */
  public QasmProgram withoutIdleQubits() {
    BitSet used = new BitSet();
    circuit.measured().forEach(used::set);
    circuit.operations().forEach(operation -> operation.qubits().forEach(used::set));
    int[] kept = used.stream().toArray();
    if (kept.length == circuit.width()) {
      return this;
    }
    Circuit narrow =
        new Circuit(
            kept.length, renumber(circuit.operations(), kept), positions(circuit.measured(), kept));
    return new QasmProgram(narrow, registerSizes, sources, hasMeasurement);
  }

  private static List<Operation> renumber(List<Operation> operations, int[] kept) {
    return operations.stream().map(operation -> renumber(operation, kept)).toList();
  }

  private static Operation renumber(Operation operation, int[] kept) {
    if (operation instanceof Controlled controlled) {
      return new Controlled(
          positions(controlled.controls(), kept), renumber(controlled.body(), kept));
    }
    Gate gate = (Gate) operation;
    return new Gate(gate.type(), positions(gate.qubits(), kept), gate.angles());
  }

  private static List<Integer> positions(List<Integer> qubits, int[] kept) {
    return qubits.stream().map(qubit -> Arrays.binarySearch(kept, qubit)).toList();
  }

  /**
   * The counts of {@link #circuit()}, keyed as Qiskit keys them: bit 0 of the first register is
   * rightmost, a space parts the registers, and a bit that nothing writes is 0.
   *
   * @throws BadInputException if the counts are not of as many bits as the circuit measures
   */
  public SortedMap<String, Integer> byRegister(Counts counts) {
    if (counts.bits() != circuit.measured().size()) {
      throw new BadInputException(
          "the counts have "
              + counts.bits()
              + " bits, but the program measures "
              + circuit.measured().size()
              + " qubits");
    }
    SortedMap<String, Integer> keyed = new TreeMap<>();
    for (int i = 0; i < counts.size(); i++) {
      keyed.put(keyOf(counts.outcomeAt(i)), counts.countAt(i));
    }
    return Collections.unmodifiableSortedMap(keyed);
  }

  private String keyOf(long outcome) {
    StringBuilder key = new StringBuilder();
    int bit = 0;
    for (int size : registerSizes) {
      key.append(bit == 0 ? "" : " ");
      for (int end = bit + size; bit < end; bit++) {
        key.append(sources[bit] == UNWRITTEN ? 0 : (outcome >>> sources[bit]) & 1);
      }
    }
    return key.reverse().toString();
  }
}
