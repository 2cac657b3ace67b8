package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.problem.Cap;
import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.Arrays;

/**
 * One side of a game. It keeps its own losses low, and its best strategy is the one that keeps all
 * the opponent's high.
 */
final class Side {
  private final Cap simplex;
  private final Feedback feedback;
  private final double[] exponents;
  private final double[] played;
  private final double[] inflictedInAll;
  private double weights;
  private double[] losses;
  private double[] hoped;
  private double[] hopedBefore;
  private double[] inflicted;
  private double[] inflictedBefore;
  private double[] best;
  private double guarantee = Double.NEGATIVE_INFINITY;

  Side(int moves, int opposingMoves) {
    simplex = new Cap(moves, 0);
    feedback = new Feedback(moves);
    exponents = new double[moves];
    played = new double[moves];
    inflictedInAll = new double[opposingMoves];
    losses = new double[moves];
    hoped = new double[moves];
    hopedBefore = hoped;
    inflicted = new double[opposingMoves];
    inflictedBefore = inflicted;
    best = Doubles.filled(moves, 1.0 / moves);
  }

  /** The next distribution to measure, in the hope that the last losses repeat. */
  double[] request(double rate) {
    hopedBefore = hoped;
    hoped = exponents.clone();
    Doubles.add(rate, losses, hoped);
    return feedback.request(simplex.softmin(hoped), rate);
  }

  double[] strategy() {
    return feedback.wanted();
  }

  void suffer(double[] ownHistogram, double[] measuredLosses, double rate) {
    feedback.record(ownHistogram);
    losses = measuredLosses;
    Doubles.add(rate, losses, exponents);
    double least = Doubles.min(exponents);

    Arrays.setAll(exponents, move -> exponents[move] - least);
  }

  /**
   * Takes the opponent's exact losses under the current strategy, and considers it and the weighted
   * mean so far.
   */
  void assess(double[] opposingLosses, double weight) {
    inflictedBefore = weights == 0 ? opposingLosses : inflicted;
    inflicted = opposingLosses;
    weights += weight;
    Doubles.add(weight, strategy(), played);
    Doubles.add(weight, inflicted, inflictedInAll);
    offer(strategy(), Doubles.min(inflicted));
    offer(played, Doubles.min(inflictedInAll) / weights);
  }

  private void offer(double[] candidate, double value) {
    if (value > guarantee) {
      guarantee = value;
      best = Doubles.normalised(candidate);
    }
  }

  /** The squared size of the last change of strategy. */
  double movement() {
    return variance(hoped, hopedBefore);
  }

  /** The squared size of the change that it made to the opponent's losses. */
  double effectOn(Side opponent) {
    return opponent.variance(inflicted, inflictedBefore);
  }

  /** The squared size of the error that the shots made in the opponent's losses. */
  double scatterOn(Side opponent) {
    return opponent.variance(opponent.losses, inflicted);
  }

  /** The variance of a difference under the current strategy. */
  private double variance(double[] a, double[] b) {
    double[] strategy = strategy();
    double mean = Doubles.dot(strategy, a) - Doubles.dot(strategy, b);
    double variance = 0;
    for (int move = 0; move < a.length; move++) {
      variance += strategy[move] * Math.pow(a[move] - b[move] - mean, 2);
    }
    return variance;
  }

  double guarantee() {
    return guarantee;
  }

  double[] best() {
    return best;
  }
}
