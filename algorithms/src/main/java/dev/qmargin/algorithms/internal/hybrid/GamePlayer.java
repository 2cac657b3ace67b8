package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.Cap;
import dev.qmargin.algorithms.internal.problem.GameAnswer;
import dev.qmargin.algorithms.internal.problem.GameProblem;
import dev.qmargin.algorithms.internal.rows.Doubles;
import dev.qmargin.algorithms.internal.rows.Rows;
import java.util.List;

/**
 * A zero-sum game in the hybrid loop: optimistic multiplicative weights for both sides, each
 * against the other's measured moves.
 */
final class GamePlayer implements Player<GameAnswer> {
  private final GameProblem problem;
  private final Rows payoffs;
  private final int[] allRows;
  private final Side rows;
  private final Side columns;
  private final Run run;
  private double weight;
  private double rate;

  /** One side, which minimises its losses. */
  private static final class Side {
    final Cap cap;
    final Feedback feedback;
    final double[] exponents;
    final double[] played;
    double[] losses;
    double[] strategy = {};
    double[] best;
    double bestGuarantee = Double.NEGATIVE_INFINITY;

    Side(int moves) {
      cap = new Cap(moves, 0);
      feedback = new Feedback(moves);
      exponents = new double[moves];
      played = new double[moves];
      losses = new double[moves];
      best = Doubles.filled(moves, 1.0 / moves);
    }

    double[] ask(double rate, double weight) {
      double[] hoped = exponents.clone();
      Doubles.add(rate, losses, hoped);
      strategy = cap.softmin(hoped);
      Doubles.add(weight, strategy, played);
      return feedback.request(strategy, rate);
    }

    void suffer(double[] newLosses, double rate) {
      losses = newLosses;
      Doubles.add(rate, losses, exponents);
    }

    void offer(double[] candidate, double guarantee) {
      if (guarantee > bestGuarantee) {
        bestGuarantee = guarantee;
        best = candidate;
      }
    }
  }

  GamePlayer(GameProblem problem, Run run) {
    this.problem = problem;
    this.payoffs = problem.unit();
    this.allRows = Doubles.indices(payoffs.size());
    this.rows = new Side(payoffs.size());
    this.columns = new Side(payoffs.dimension());
    this.run = run;
  }

  @Override
  public int width() {
    return Math.max(payoffs.size(), payoffs.dimension());
  }

  @Override
  public int shots() {
    return Math.max(4000, 4 * width());
  }

  @Override
  public List<double[]> ask() {
    weight++;
    rate = Tune.ETA;
    return List.of(rows.ask(rate, weight), columns.ask(rate, weight));
  }

  @Override
  public void tell(List<double[]> histograms) {
    rows.feedback.record(histograms.get(0), shots());
    columns.feedback.record(histograms.get(1), shots());
    rows.suffer(Doubles.times(-1, payoffs.dots(allRows, histograms.get(1))), rate);
    columns.suffer(payoffs.combine(allRows, histograms.get(0)), rate);
    double[] p = Doubles.normalised(rows.played);
    rows.offer(p, Doubles.min(payoffs.combine(allRows, p)));
    double[] q = Doubles.normalised(columns.played);
    columns.offer(q, -Doubles.max(payoffs.dots(allRows, q)));
  }

  @Override
  public Certificate bounds() {
    return problem.certificate(rows.bestGuarantee, -columns.bestGuarantee);
  }

  @Override
  public GameAnswer answer() {
    return problem.answer(rows.best, columns.best);
  }
}
