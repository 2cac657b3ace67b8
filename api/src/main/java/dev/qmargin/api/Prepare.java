package dev.qmargin.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the all-zero state of a register into given real amplitudes. On any other state it acts as
 * its decomposition does: one multiplexed RY for each qubit, from the highest down.
 */
public final class Prepare implements Operation {
  private final List<Integer> qubits;
  private final double[] vector;

  /** Applied on reading, which saves the hottest circuit a pass over its vector. */
  private final double inverseNorm;

  /**
   * Copies the amplitudes, pads them with zeros to the size of the register, and normalises them.
   */
  public Prepare(List<Integer> qubits, double[] amplitudes) {
    this.qubits = Operations.register(qubits);
    Operations.requireFits(amplitudes.length, qubits);
    vector = Arrays.copyOf(amplitudes, Operations.tableSize(qubits));
    double squares = sumOfSquares(vector);
    if (!(squares > 0x1p-500 && squares < 0x1p500)) {
      // Scaling by a power of two is exact, and brings the squares within range.
      scale(vector, Math.scalb(1.0, -Math.getExponent(largest(vector))));
      squares = sumOfSquares(vector);
    }
    inverseNorm = 1 / Math.sqrt(squares);
  }

  /** Four at a time, since each addition to the total must wait for the one before. */
  private static double sumOfSquares(double[] v) {
    double total = 0;
    int i = 0;
    for (; i < v.length - 3; i += 4) {
      total += (v[i] * v[i] + v[i + 1] * v[i + 1]) + (v[i + 2] * v[i + 2] + v[i + 3] * v[i + 3]);
    }
    for (; i < v.length; i++) {
      total += v[i] * v[i];
    }
    return total;
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(Operations.finite(value, "an amplitude")));
    }
    if (largest == 0) {
      throw new BadInputException("the amplitudes are all zero, so they describe no state");
    }
    return largest;
  }

  private static void scale(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }

  @Override
  public List<Integer> qubits() {
    return qubits;
  }

  /** The number of amplitudes: two to the number of qubits. */
  public int size() {
    return vector.length;
  }

  /** The normalised amplitude of one basis state. */
  public double amplitude(int index) {
    return vector[index] * inverseNorm;
  }

  /** A copy of the normalised amplitudes. */
  public double[] amplitudes() {
    double[] amplitudes = vector.clone();
    scale(amplitudes, inverseNorm);
    return amplitudes;
  }

  @Override
  public List<Operation> decompose() {
    List<Operation> steps = new ArrayList<>();
    double[] level = amplitudes();
    for (int bit = 0; bit < qubits.size(); bit++) {
      double[] angles = new double[level.length / 2];
      double[] norms = new double[angles.length];
      for (int i = 0; i < angles.length; i++) {
        norms[i] = Math.hypot(level[2 * i], level[2 * i + 1]);
        angles[i] = norms[i] == 0 ? 0 : 2 * Math.atan2(level[2 * i + 1], level[2 * i]);
      }
      steps.add(
          new MultiplexedRotation(
              GateType.RY, qubits.subList(bit + 1, qubits.size()), qubits.get(bit), angles));
      level = norms;
    }
    Collections.reverse(steps);
    return steps;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prepare that
        && qubits.equals(that.qubits)
        && (Arrays.equals(vector, that.vector) || Arrays.equals(amplitudes(), that.amplitudes()));
  }

  @Override
  public int hashCode() {
    return 31 * qubits.hashCode() + Arrays.hashCode(amplitudes());
  }

  @Override
  public String toString() {
    return "Prepare" + qubits;
  }
}
