package dev.qmargin.api;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Flips the sign of the marked values of a register. */
public final class PhaseOracle implements Operation {
  private final List<Integer> qubits;
  private final BitSet marked;

  /** Copies the set of marked values. */
  public PhaseOracle(List<Integer> qubits, BitSet marked) {
    this.qubits = Operations.register(qubits);
    Operations.requireFits(marked.length(), qubits);
    this.marked = (BitSet) marked.clone();
  }

  /** Whether the sign of this value is flipped. */
  public boolean marks(int value) {
    return marked.get(value);
  }

  /** A copy of the set of marked values. */
  public BitSet marked() {
    return (BitSet) marked.clone();
  }

  @Override
  public List<Integer> qubits() {
    return qubits;
  }

  @Override
  public PhaseOracle inverse() {
    return this;
  }

  @Override
  public List<Operation> decompose() {
    double[] phases = new double[Operations.tableSize(qubits)];
    marked.stream().forEach(value -> phases[value] = Math.PI);
    return Phases.diagonal(qubits, phases);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PhaseOracle that
        && qubits.equals(that.qubits)
        && marked.equals(that.marked);
  }

  @Override
  public int hashCode() {
    return 31 * qubits.hashCode() + marked.hashCode();
  }

  @Override
  public String toString() {
    return "PhaseOracle" + qubits;
  }
}
