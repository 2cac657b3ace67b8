package dev.qmargin.algorithms.internal.paper;

import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.quantum.Oracle;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Operation;
import dev.qmargin.api.OracleCall;
import dev.qmargin.api.TableLookup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Algorithm 3 as reversible fixed-point arithmetic over the XOR oracle of X. For each round s it
 * loads j_s, queries X, works out the logarithm of the weight factor from that entry, adds it to a
 * register that holds log u, and undoes all but the addition: two queries a round.
 *
 * <p>From qubit 0 up, the registers are the row, the column, the entry, the adder's carry, the
 * increment and log u. The last two grow with the rounds.
 */
final class ReversibleWeightOracle implements WeightOracle {
  /** An entry x is stored as round(127 x) + 127. */
  static final int ENTRY_SCALE = 127;

  /** Logarithms are whole multiples of the step size over this. */
  static final int UNITS_PER_STEP = 32;

  /** Every circuit replays all the rounds, so a run takes time in the square of their number. */
  static final int MAX_ROUNDS = 2000;

  private static final int ENTRY_QUBITS = 8;
  private static final int MAX_ADDRESS_QUBITS = 10;

  /** One round: its column, and the increment for each content of the entry register. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Round(int column, long[] increments) {}

  private final int rows;
  private final double unit;
  private final List<Integer> column;
  private final List<Integer> entry;
  private final int carry;
  private final TableLookup matrixTable;
  private final List<Round> rounds = new ArrayList<>();
  private long largestSum;

  /** The matrix has entries from -1 to 1. */
  ReversibleWeightOracle(Matrix matrix, double step) {
    int rowQubits = Circuit.qubitsFor(matrix.rows());
    int addressQubits = rowQubits + Circuit.qubitsFor(matrix.columns());
    if (addressQubits > MAX_ADDRESS_QUBITS) {
      throw new BadInputException(
          "the reversible oracle is for small instances: "
              + matrix.rows()
              + " rows of "
              + matrix.columns()
              + " columns take "
              + addressQubits
              + " address qubits, and the limit is "
              + MAX_ADDRESS_QUBITS);
    }
    this.rows = matrix.rows();
    this.unit = step / UNITS_PER_STEP;
    this.column = Circuit.range(rowQubits, addressQubits - rowQubits);
    this.entry = Circuit.range(addressQubits, ENTRY_QUBITS);
    this.carry = addressQubits + ENTRY_QUBITS;
    long[] table = new long[1 << addressQubits];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        table[j << rowQubits | i] = Math.round(ENTRY_SCALE * matrix.get(i, j)) + ENTRY_SCALE;
      }
    }
    this.matrixTable = new TableLookup(Circuit.range(0, addressQubits), entry, table);
  }

  /** The qubits to expect after so many rounds, with the flag of state preparation. */
  int widthAfter(double plannedRounds) {
    // An l2 sample scales an entry by at most sqrt(d) on average, and entries span a range of 2.
    double unitsPerRound = 2 * UNITS_PER_STEP * Math.sqrt(1 << column.size());
    return carry + 2 + 2 * Circuit.qubitsFor((long) (plannedRounds * unitsPerRound) + 1);
  }

  @Override
  public void add(RowFunction logFactors) {
    if (logFactors.reads() == 0) {
      return;
    }
    RowFunction.OfColumn factors = (RowFunction.OfColumn) logFactors;
    long[] increments = new long[2 * ENTRY_SCALE + 1];
    Arrays.setAll(
        increments,
        code ->
            Math.round(
                factors.byEntry().applyAsDouble((double) (code - ENTRY_SCALE) / ENTRY_SCALE)
                    / unit));
    // A factor common to all rows changes no probability, and this one keeps the sums unsigned.
    long least = Arrays.stream(increments).min().orElseThrow();
    Arrays.setAll(increments, code -> increments[code] - least);
    largestSum += Arrays.stream(increments).max().orElseThrow();
    rounds.add(new Round(factors.column(), increments));
  }

  @Override
  public Oracle oracle() {
    List<Round> played = List.copyOf(rounds);
    return Oracle.reversible(rows, circuit(), row -> sum(played, row)).map(units -> units * unit);
  }

  /** Maps a row to its log u, in the measured register. */
  Circuit circuit() {
    int bits = Circuit.qubitsFor(largestSum + 1);
    List<Integer> increment = Circuit.range(carry + 1, bits);
    List<Integer> total = Circuit.range(carry + 1 + bits, bits);
    List<Operation> adder = adder(increment, total);
    Operation query = new OracleCall(1, List.of(matrixTable));
    Circuit.Builder circuit = Circuit.builder(carry + 1 + 2 * bits).measure(total);
    for (Round round : rounds) {
      List<Operation> load = load(round.column());
      Operation factor = new TableLookup(entry, increment, round.increments());
      circuit.addAll(load).add(query).add(factor).addAll(adder).add(factor).add(query).addAll(load);
    }
    return circuit.build();
  }

  private long sum(List<Round> played, int row) {
    long sum = 0;
    for (Round round : played) {
      sum += round.increments()[(int) matrixTable.entry(round.column() << column.get(0) | row)];
    }
    return sum;
  }

  private List<Operation> load(int value) {
    List<Operation> flips = new ArrayList<>();
    for (int bit = 0; bit < column.size(); bit++) {
      if ((value >> bit & 1) == 1) {
        flips.add(Gate.of(GateType.X, column.get(bit)));
      }
    }
    return flips;
  }

  /** The ripple-carry adder of Cuccaro, Draper, Kutin and Moulton (2004). It keeps the addend. */
  private List<Operation> adder(List<Integer> addend, List<Integer> total) {
    List<Operation> gates = new ArrayList<>();
    for (int bit = 0; bit < addend.size(); bit++) {
      int carryIn = bit == 0 ? carry : addend.get(bit - 1);
      gates.add(Gate.of(GateType.CX, addend.get(bit), total.get(bit)));
      gates.add(Gate.of(GateType.CX, addend.get(bit), carryIn));
      gates.add(Gate.of(GateType.CCX, carryIn, total.get(bit), addend.get(bit)));
    }
    for (int bit = addend.size() - 1; bit >= 0; bit--) {
      int carryIn = bit == 0 ? carry : addend.get(bit - 1);
      gates.add(Gate.of(GateType.CCX, carryIn, total.get(bit), addend.get(bit)));
      gates.add(Gate.of(GateType.CX, addend.get(bit), carryIn));
      gates.add(Gate.of(GateType.CX, carryIn, total.get(bit)));
    }
    return gates;
  }
}
