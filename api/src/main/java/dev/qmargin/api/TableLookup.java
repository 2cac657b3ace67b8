package dev.qmargin.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The XOR oracle of a table: {@code |a, v>} becomes {@code |a, v ^ table[a]>}. */
public final class TableLookup implements Operation {
  private final List<Integer> qubits;
  private final int addressBits;
  private final long[] table;

  /** Copies the table, and pads it with zeros to one entry for each address. */
  public TableLookup(List<Integer> address, List<Integer> value, long[] table) {
    this.qubits =
        Operations.distinct(
            Operations.concat(Operations.register(address), Operations.register(value)));
    this.addressBits = address.size();
    Operations.requireFits(table.length, address);
    this.table = Arrays.copyOf(table, Operations.tableSize(address));
    if (value.size() >= Long.SIZE) {
      throw new BadInputException("a table's values have at most 63 bits, not " + value.size());
    }
    for (long entry : this.table) {
      if (entry >>> value.size() != 0) {
        throw new BadInputException(
            "table entry " + entry + " does not fit " + value.size() + " qubits");
      }
    }
  }

  /** The qubits that select the entry. */
  public List<Integer> address() {
    return qubits.subList(0, addressBits);
  }

  /** The qubits that the entry is XORed into. */
  public List<Integer> value() {
    return qubits.subList(addressBits, qubits.size());
  }

  /** The entry at one address. */
  public long entry(int address) {
    return table[address];
  }

  @Override
  public List<Integer> qubits() {
    return qubits;
  }

  @Override
  public TableLookup inverse() {
    return this;
  }

  /**
   * X is i H RZ(pi) H, so each value bit takes one multiplexed RZ, and one diagonal restores all
   * the factors i.
   */
  @Override
  public List<Operation> decompose() {
    List<Operation> steps = new ArrayList<>();
    double[] phases = new double[table.length];
    for (int bit = 0; bit < value().size(); bit++) {
      double[] angles = new double[table.length];
      for (int a = 0; a < table.length; a++) {
        angles[a] = Math.PI * ((table[a] >>> bit) & 1);
        phases[a] += angles[a] / 2;
      }
      int target = value().get(bit);
      steps.add(Gate.of(GateType.H, target));
      steps.add(new MultiplexedRotation(GateType.RZ, address(), target, angles));
      steps.add(Gate.of(GateType.H, target));
    }
    steps.addAll(Phases.diagonal(address(), phases));
    return steps;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableLookup that
        && addressBits == that.addressBits
        && qubits.equals(that.qubits)
        && Arrays.equals(table, that.table);
  }

  @Override
  public int hashCode() {
    return 31 * qubits.hashCode() + Arrays.hashCode(table);
  }

  @Override
  public String toString() {
    return "TableLookup" + address() + " -> " + value();
  }
}
