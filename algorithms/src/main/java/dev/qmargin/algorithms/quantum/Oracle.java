package dev.qmargin.algorithms.quantum;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.GateType;
import dev.qmargin.api.MultiplexedRotation;
import dev.qmargin.api.Operation;
import dev.qmargin.api.OracleCall;
import dev.qmargin.api.PhaseOracle;
import dev.qmargin.api.Prepare;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A real function of an index, which circuits can query in superposition. The index register is the
 * lowest {@code Circuit.qubitsFor(size)} qubits.
 *
 * <p>A circuit that acts on a value computes it, acts, and uncomputes it, so it pays for two
 * evaluations. A classical read, through {@link Sampler#read}, pays for one.
 */
public final class Oracle {
  private static final int MAX_VALUE_QUBITS = 24;

  /**
   * Where a circuit finds the value.
   *
   * @param qubits the register whose content determines it
   * @param contents how many contents that register can have
   * @param around surrounds an operation on that register with what fills and clears it
   */
  private record Register(List<Integer> qubits, int contents, UnaryOperator<Operation> around) {}

  private final int size;
  private final long queries;
  private final int width;
  private final Prepare uniform;
  private final Register register;
  private final IntToDoubleFunction byContent;
  private final IntToDoubleFunction byIndex;

  private Oracle(
      int size,
      long queries,
      int width,
      Prepare uniform,
      Register register,
      IntToDoubleFunction byContent,
      IntToDoubleFunction byIndex) {
    this.size = size;
    this.queries = queries;
    this.width = width;
    this.uniform = uniform;
    this.register = register;
    this.byContent = byContent;
    this.byIndex = byIndex;
  }

  /**
   * A table that stands in for a computation. Its circuits need no work qubits, and gates in
   * proportion to its size.
   *
   * @param values finite numbers, which are copied
   * @param queries what one evaluation of that computation costs
   */
  public static Oracle table(double[] values, long queries) {
    if (queries < 0 || queries > Long.MAX_VALUE / 2) {
      throw new BadInputException("an evaluation cannot cost " + queries + " queries");
    }
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new BadInputException(
            "value " + i + " of the table is " + copy[i] + ", not a finite number");
      }
    }
    Prepare uniform = uniformOver(copy.length);
    Register index =
        new Register(
            uniform.qubits(), copy.length, action -> new OracleCall(2 * queries, List.of(action)));
    return new Oracle(
        copy.length, queries, uniform.qubits().size(), uniform, index, i -> copy[i], i -> copy[i]);
  }

  /**
   * A reversible computation of a whole number; {@link #map} gives it a scale. An evaluation costs
   * what the circuit's {@link OracleCall}s add up to.
   *
   * @param size the number of indices
   * @param compute keeps the index, and leaves the value in its measured qubits, of which there are
   *     at most 24
   * @param classical the same function, for classical reads
   */
  public static Oracle reversible(int size, Circuit compute, IntToDoubleFunction classical) {
    Prepare uniform = uniformOver(size);
    List<Integer> value = compute.measured();
    if (value.isEmpty()
        || value.size() > MAX_VALUE_QUBITS
        || value.stream().anyMatch(uniform.qubits()::contains)) {
      throw new BadInputException(
          "an oracle's value takes 1 to "
              + MAX_VALUE_QUBITS
              + " qubits beside the index, not "
              + value);
    }
    Operation forward = new OracleCall(0, compute.operations());
    Operation back = forward.inverse();
    Register computed =
        new Register(
            value, 1 << value.size(), action -> new OracleCall(0, List.of(forward, action, back)));
    return new Oracle(
        size,
        compute.oracleQueries().longValueExact(),
        compute.width(),
        uniform,
        computed,
        content -> content,
        classical);
  }

  private static Prepare uniformOver(int size) {
    if (size < 1) {
      throw new BadInputException("an oracle needs at least one value");
    }
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return new Prepare(Circuit.range(0, Circuit.qubitsFor(size)), ones);
  }

  /** A function of this oracle's values, at the same cost. */
  public Oracle map(DoubleUnaryOperator function) {
    return new Oracle(
        size,
        queries,
        width,
        uniform,
        register,
        content -> function.applyAsDouble(byContent.applyAsDouble(content)),
        index -> function.applyAsDouble(byIndex.applyAsDouble(index)));
  }

  /** The number of indices. */
  public int size() {
    return size;
  }

  /** What one evaluation costs. */
  public long queries() {
    return queries;
  }

  /** The qubits of the index and the work registers. */
  int width() {
    return width;
  }

  /** The even superposition of the indices. */
  Prepare uniform() {
    return uniform;
  }

  double value(int index) {
    return byIndex.applyAsDouble(index);
  }

  /** Flips the sign of the indices whose value passes a test. */
  Operation mark(DoublePredicate test) {
    BitSet marked = new BitSet(register.contents());
    for (int content = 0; content < register.contents(); content++) {
      if (test.test(byContent.applyAsDouble(content))) {
        marked.set(content);
      }
    }
    return register.around().apply(new PhaseOracle(register.qubits(), marked));
  }

  /** Gives the state 1 of a fresh qubit the amplitude value / largest, clipped to [-1, 1]. */
  Operation rotate(int flag, double largest) {
    double[] angles = new double[register.contents()];
    for (int content = 0; content < angles.length; content++) {
      double amplitude = Math.max(-1, Math.min(1, byContent.applyAsDouble(content) / largest));
      // As an arctangent, since Math.asin is many times slower on Java 17.
      angles[content] = 2 * Math.atan2(amplitude, Math.sqrt(1 - amplitude * amplitude));
    }
    return register
        .around()
        .apply(new MultiplexedRotation(GateType.RY, register.qubits(), flag, angles));
  }
}
