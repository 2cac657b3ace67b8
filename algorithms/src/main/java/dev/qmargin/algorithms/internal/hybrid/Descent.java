package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.Arrays;

/**
 * Accelerated entropic descent on {@code |X'q|^2 / 2 - b.q} over capped distributions q, driven by
 * measured histograms. With b = 0 it is the dual of the margin, and with {@code b_i = |X_i|^2 / 2}
 * that of the enclosing ball.
 *
 * <p>A round with weight a guesses the next mean row, {@code y = (S + a g) / (A + a)}, adds it to
 * the iterate, {@code W += a y}, and asks for {@code p_i} in proportion to {@code exp(-X_i.W + b_i
 * sum(a))}. The histogram h gives {@code g = X'h}, {@code S += a g} and {@code A += a}. The weight
 * solves {@code L a^2 = A + a}, where L follows the curvature that the last change of g met.
 */
final class Descent {
  /** Rows that are read to estimate the curvature. */
  private static final int PROBES = 256;

  private final Space space;
  private final double[] iterate;
  private final double[] sum;
  private double[] gradient;
  private double total;
  private double iterateWeight;
  private double weight;
  private double smoothness;
  private final double leastSmoothness;
  private int steps;

  /**
   * @param scale a typical squared length of a row, which bounds the first curvature
   */
  Descent(Space space, double scale) {
    this.space = space;
    this.iterate = new double[space.arrayLength()];
    this.sum = new double[iterate.length];
    this.gradient = new double[iterate.length];
    this.smoothness = scale > 1e-290 ? scale : 1;
    this.leastSmoothness = smoothness * 1e-9;
  }

  /** Moves the iterate, and returns the weight of this round. */
  double advance() {
    weight = (1 + Math.sqrt(1 + 4 * smoothness * total)) / (2 * smoothness);
    double share = weight / (total + weight);
    Doubles.add(share, sum, iterate);
    Doubles.add(share * weight, gradient, iterate);
    iterateWeight += weight;
    return weight;
  }

  /**
   * Takes in the histogram that was measured for a distribution over some rows, and returns the
   * entries read.
   */
  long absorb(int[] rows, double[] distribution, double limit, double[] histogram) {
    double[] change = gradient;
    gradient = space.mean(rows, histogram);
    Doubles.add(-1, gradient, change);
    Doubles.add(weight, gradient, sum);
    total += weight;
    double curvature = Tune.SAFE * curvature(rows, distribution, limit, change);
    smoothness =
        Math.max(
            leastSmoothness, Math.max(curvature, (steps++ == 0 ? 0.01 : Tune.DECAY) * smoothness));
    return (Doubles.support(histogram).length + Math.min(PROBES, rows.length))
        * space.entriesPerRow();
  }

  void restart() {
    total = 0;
    Arrays.fill(sum, 0);
  }

  /**
   * The variance along a direction of the rows below the cap, which are the only ones whose weights
   * can move.
   */
  private double curvature(int[] rows, double[] distribution, double limit, double[] direction) {
    double mass = 0;
    for (double p : distribution) {
      mass += p < limit ? p : 0;
    }
    double squaredLength = space.squaredNorm(direction);
    if (!(mass > 1e-200 && squaredLength > 0)) {
      return 0;
    }
    // Systematic sampling: every row with at least a probe's share of the mass is read.
    int[] probes = new int[PROBES + 1];
    double[] shares = new double[PROBES + 1];
    int count = 0;
    double due = 0.5;
    for (int i = 0; i < rows.length && count <= PROBES; i++) {
      due += distribution[i] < limit ? distribution[i] / mass * PROBES : 0;
      if (due >= 1) {
        probes[count] = rows[i];
        shares[count] = Math.floor(due) / PROBES;
        due -= Math.floor(due);
        count++;
      }
    }
    double[] along = space.products(Arrays.copyOf(probes, count), direction);
    double mean = Doubles.dot(along, shares);
    double variance = 0;
    for (int k = 0; k < count; k++) {
      variance += shares[k] * (along[k] - mean) * (along[k] - mean) / squaredLength;
    }
    return mass * variance;
  }

  /** W; to be read only. */
  double[] iterate() {
    return iterate;
  }

  /** The sum of the weights in W. */
  double iterateWeight() {
    return iterateWeight;
  }

  /** The weighted mean of all the measured rows, S / A. */
  double[] meanRow() {
    return Doubles.times(1 / total, sum);
  }
}
