package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.Cap;
import dev.qmargin.algorithms.internal.problem.MarginAnswer;
import dev.qmargin.algorithms.internal.problem.MarginProblem;
import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.Arrays;
import java.util.List;

/** A linear or kernel margin problem in the hybrid loop. */
final class MarginPlayer implements Player<MarginAnswer> {
  private final MarginProblem problem;
  private final Space space;
  private final Cap cap;
  private final Descent descent;
  private final Feedback feedback;
  private final int[] rows;
  private final Run run;
  private final double[] average;
  private double averageWeight;
  private double[] distribution = {};
  private double[] bestDirection;
  private double[] bestDistribution;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private double lastGap = Double.POSITIVE_INFINITY;
  private double weight;

  MarginPlayer(MarginProblem problem, double nu, double share, Run run) {
    this.problem = problem;
    this.space =
        problem.linear()
            ? new LinearSpace(
                problem.dimension(), problem.entriesPerRow(), problem::combine, problem::margins)
            : new KernelSpace(problem, share);
    this.cap = new Cap(problem.size(), nu);
    this.descent = new Descent(space, Doubles.sum(problem.squaredNorms()) / problem.size());
    this.feedback = new Feedback(problem.size());
    this.rows = Doubles.indices(problem.size());
    this.run = run;
    this.average = new double[rows.length];
    this.bestDirection = new double[space.arrayLength()];
    this.bestDistribution = Doubles.filled(rows.length, 1.0 / rows.length);
  }

  @Override
  public int width() {
    return rows.length;
  }

  @Override
  public int shots() {
    return (int) Math.max(4000, Tune.SHOTS * rows.length);
  }

  @Override
  public List<double[]> ask() {
    weight = descent.advance();
    double[] margins = space.products(rows, descent.iterate());
    run.read(rows.length * space.entriesPerRow());
    offer(descent.iterate(), margins);
    distribution = cap.softmin(margins);
    return List.of(feedback.request(distribution, weight));
  }

  private void offer(double[] direction, double[] margins) {
    double length = Math.sqrt(space.squaredNorm(direction));
    double value = length > 0 ? cap.worstMean(margins) / length : Double.NEGATIVE_INFINITY;
    if (value > lower) {
      lower = value;
      bestDirection = direction.clone();
    }
  }

  @Override
  public void tell(List<double[]> histograms) {
    feedback.record(histograms.get(0), shots());
    run.read(descent.absorb(rows, distribution, cap.limit(), histograms.get(0)));
    Doubles.add(weight, distribution, average);
    averageWeight += weight;
    double[] mean = Doubles.times(1 / averageWeight, average);
    double value = Math.sqrt(space.squaredNorm(space.mean(rows, mean)));
    if (value < upper) {
      upper = value;
      bestDistribution = mean;
    }
    if (Tune.KS > 0 || run.rounds() == 1) {
      offer(descent.meanRow(), space.products(rows, descent.meanRow()));
    }
    if (upper - lower < Tune.RESTART * lastGap) {
      lastGap = upper - lower;
      descent.restart();
      averageWeight = 0;
      Arrays.fill(average, 0);
    }
  }

  @Override
  public Certificate bounds() {
    return problem.certificate(lower, upper);
  }

  @Override
  public MarginAnswer answer() {
    return problem.answer(
        cap.nu(),
        problem.linear() ? bestDirection : Arrays.copyOf(bestDirection, rows.length),
        bestDistribution);
  }

  void explain() {}
}
