package dev.qmargin.algorithms.quantum;

import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Algorithm 2: prepares the state whose amplitudes are an oracle's n values, in O(sqrt(n))
 * evaluations. Measuring it gives an index in proportion to its value <em>squared</em>, so to
 * sample from weights, pass their square roots.
 */
public final class StatePreparation {
  /** Low enough that only a faulty device makes a sample fail. */
  private static final double FAILURE = 1e-9;

  private final int size;
  private final long flagBit;
  private final AmplitudeAmplification amplification;

  /**
   * Builds the preparation once, for any number of samples.
   *
   * @param largest the largest magnitude of a value, from {@link MaximumFinding}; any value beyond
   *     it is clipped
   */
  public StatePreparation(Oracle amplitudes, double largest) {
    int flag = amplitudes.width();
    List<Integer> measured = new ArrayList<>(amplitudes.uniform().qubits());
    this.size = amplitudes.size();
    this.flagBit = 1L << measured.size();
    measured.add(flag);
    Circuit attempt =
        new Circuit(
            flag + 1,
            List.of(amplitudes.uniform(), amplitudes.rotate(flag, Checks.largest(largest))),
            measured);
    this.amplification = new AmplitudeAmplification(attempt, List.of(Gate.of(GateType.Z, flag)));
  }

  /**
   * The circuit that measures the index, and above it a flag that is 1 where the state is the one
   * wanted.
   */
  public Circuit circuit(long iterates) {
    return amplification.circuit(iterates);
  }

  /**
   * Prepares the state and measures it. The result is empty if the device never raised the flag.
   */
  public OptionalInt sample(Sampler sampler) {
    OptionalLong outcome =
        amplification.search(
            shot -> shot >= flagBit && shot - flagBit < size, 1.0 / size, FAILURE, sampler);
    return outcome.isPresent()
        ? OptionalInt.of((int) (outcome.getAsLong() - flagBit))
        : OptionalInt.empty();
  }
}
