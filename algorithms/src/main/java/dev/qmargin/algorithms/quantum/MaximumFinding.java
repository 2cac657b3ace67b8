package dev.qmargin.algorithms.quantum;

import dev.qmargin.api.Circuit;
import java.util.List;

/**
 * Finds the largest of n values in O(sqrt(n) log n) evaluations (Durr and Hoyer, 1996): it searches
 * for a value above the best so far until a search gives up.
 */
public final class MaximumFinding {
  /**
   * The best entry that was found.
   *
   * @param index its place
   * @param value the oracle's value there, read classically
   */
  public record Maximum(int index, double value) {}

  private final Oracle oracle;
  private final Sampler sampler;
  private Maximum best;

  private MaximumFinding(Oracle oracle, int start, Sampler sampler) {
    this.oracle = oracle;
    this.sampler = sampler;
    this.best = new Maximum(start, sampler.read(oracle, start));
  }

  /** The Grover search for a value above a threshold. It measures the index. */
  public static Circuit circuit(Oracle oracle, double threshold, long iterates) {
    return above(oracle, threshold).circuit(iterates);
  }

  /** Starts from a random index, with a failure probability of 1/n for each search. */
  public static Maximum find(Oracle oracle, Sampler sampler) {
    return find(oracle, sampler.random().nextInt(oracle.size()), 1.0 / oracle.size(), sampler);
  }

  /**
   * Starts from a guess, such as the maximum of a similar oracle.
   *
   * @param failure the accepted probability that a search misses a larger value
   */
  public static Maximum find(Oracle oracle, int start, double failure, Sampler sampler) {
    return new MaximumFinding(oracle, start, sampler).climb(failure);
  }

  private Maximum climb(double failure) {
    boolean improved = oracle.size() > 1;
    while (improved) {
      improved =
          above(oracle, best.value())
              .search(this::improves, 1.0 / oracle.size(), failure, sampler)
              .isPresent();
    }
    return best;
  }

  private boolean improves(long outcome) {
    // Noise can measure an index in the register's padding.
    if (outcome >= oracle.size()) {
      return false;
    }
    double value = sampler.read(oracle, (int) outcome);
    boolean better = value > best.value();
    if (better) {
      best = new Maximum((int) outcome, value);
    }
    return better;
  }

  private static AmplitudeAmplification above(Oracle oracle, double threshold) {
    Circuit guess =
        new Circuit(oracle.width(), List.of(oracle.uniform()), oracle.uniform().qubits());
    return new AmplitudeAmplification(guess, List.of(oracle.mark(value -> value > threshold)));
  }
}
