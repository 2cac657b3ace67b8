package dev.qmargin.algorithms.internal.problem;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.rows.Doubles;
import dev.qmargin.algorithms.internal.rows.Moments;
import dev.qmargin.algorithms.internal.rows.Rows;

/**
 * The smallest ball around some points. Engines work on the points less their mean, so that it does
 * not matter where they lie.
 */
public final class BallProblem {
  private final Matrix points;
  private final double[] mean;
  private final Rows rows;
  private final int[] all;
  private final double[] squaredNorms;
  private final Run run;

  public BallProblem(Matrix points, Run run) {
    this.points = points;
    this.mean = new Moments(points).mean();
    this.rows = Rows.of(points, mean, Doubles.filled(mean.length, 1), false);
    this.all = Doubles.indices(points.rows());
    this.squaredNorms = rows.squaredNorms(all);
    this.run = run;
    run.readAside(2 * rows.entriesPerRow() * all.length);
  }

  /** One coordinate of the mean point. */
  public double mean(int column) {
    return mean[column];
  }

  /** The centred points. Reading them books nothing. */
  public Rows rows() {
    return rows;
  }

  /** The squared length of each centred point; not to be written to. */
  public double[] squaredNorms() {
    return squaredNorms;
  }

  /** Bounds on the squared radius, judged by the user's stopping rule. */
  public Certificate certificate(double lower, double upper) {
    double low = Math.max(0, Math.min(lower, upper));
    return new Certificate(low, upper, run.accepts(upper - low, upper));
  }

  /**
   * The exact answer that a centre, relative to the mean, and a distribution over the points amount
   * to.
   */
  public BallAnswer answer(double[] offset, double[] distribution) {
    double[] center = mean.clone();
    Doubles.add(1, offset, center);
    // Measured from the centre as rounded, so that the ball that the user gets does hold every
    // point.
    double upper =
        Doubles.max(
            Rows.of(points, center, Doubles.filled(mean.length, 1), false).squaredNorms(all));
    double[] weighted = rows.combine(all, distribution);
    run.readAside(2 * rows.entriesPerRow() * all.length);
    return new BallAnswer(
        center,
        distribution,
        certificate(
            Doubles.dot(distribution, squaredNorms) - Doubles.dot(weighted, weighted), upper));
  }
}
