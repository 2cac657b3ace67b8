package dev.qmargin.algorithms.internal.problem;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.rows.Doubles;
import dev.qmargin.algorithms.internal.rows.Moments;
import dev.qmargin.algorithms.internal.rows.Rows;

/**
 * A zero-sum game in which the row player maximises. Engines work on the payoffs mapped into [0,
 * 1].
 */
public final class GameProblem {
  private static final double LARGEST = 1e300;

  private final Rows unit;
  private final int[] allRows;
  private final double lowest;
  private final double range;
  private final Run run;

  public GameProblem(Matrix payoffs, Run run) {
    Moments.requireEntries(payoffs);
    double[] extremes = extremes(payoffs);
    if (!(extremes[0] >= -LARGEST && extremes[1] <= LARGEST)) {
      Moments.requireUsable(payoffs, LARGEST);
    }
    this.lowest = extremes[0];
    this.range = extremes[1] - lowest;
    int columns = payoffs.columns();
    this.unit =
        Rows.of(
            payoffs,
            Doubles.filled(columns, lowest),
            Doubles.filled(columns, range >= Double.MIN_NORMAL ? 1 / range : 1),
            false);
    this.allRows = Doubles.indices(payoffs.rows());
    this.run = run;
    run.readAside(unit.entriesPerRow() * allRows.length);
  }

  private static double[] extremes(Matrix payoffs) {
    double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    long[] nonZeros = {0};
    for (int i = 0; i < payoffs.rows(); i++) {
      payoffs.forEachNonZero(
          i,
          (column, value) -> {
            nonZeros[0]++;
            extremes[0] = Math.min(extremes[0], value);
            extremes[1] = Math.max(extremes[1], value);
          });
    }
    boolean hasZero = nonZeros[0] < (long) payoffs.rows() * payoffs.columns();
    return hasZero ? new double[] {Math.min(0, extremes[0]), Math.max(0, extremes[1])} : extremes;
  }

  /** The payoffs mapped into [0, 1]. Reading them books nothing. */
  public Rows unit() {
    return unit;
  }

  /** The largest payoff less the smallest, in the user's units. */
  public double range() {
    return range;
  }

  /**
   * Bounds on the mapped game as bounds in the user's units, judged by the user's stopping rule. A
   * relative gap is measured against the size of the value, held between a tenth of the range and
   * the range: a value of zero must not stall the rule, and a constant added to all payoffs must
   * not void it.
   */
  public Certificate certificate(double unitLower, double unitUpper) {
    double upper = lowest + range * unitUpper;
    double lower = Math.min(upper, lowest + range * unitLower);
    double size = Math.min(range, Math.max(range / 10, Math.min(Math.abs(lower), Math.abs(upper))));
    return new Certificate(lower, upper, run.accepts(upper - lower, size));
  }

  /** The exact answer that two strategies amount to. */
  public GameAnswer answer(double[] rowStrategy, double[] columnStrategy) {
    run.readAside(2 * unit.entriesPerRow() * allRows.length);
    return new GameAnswer(
        rowStrategy,
        columnStrategy,
        certificate(
            Doubles.min(unit.combine(allRows, rowStrategy)),
            Doubles.max(unit.dots(allRows, columnStrategy))));
  }
}
