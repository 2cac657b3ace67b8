package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.Cap;
import dev.qmargin.algorithms.internal.problem.MarginAnswer;
import dev.qmargin.algorithms.internal.problem.MarginProblem;
import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.List;

/** A linear margin problem in the hybrid loop, with every row weighed in every round. */
final class LinearPlayer implements Player<MarginAnswer> {
  /** With more entries than this, the upper bound is worth a pass only now and then. */
  private static final long CHEAP_PASS = 1_000_000;

  private static final int ROUNDS_BETWEEN_PASSES = 16;

  private final MarginProblem problem;
  private final Cap cap;
  private final Descent descent;
  private final Bracket bracket;
  private final Feedback feedback;
  private final int[] rows;
  private final Run run;
  private int rounds;

  /** Goes on from wherever the descent and the bracket stand. */
  LinearPlayer(MarginProblem problem, Cap cap, Descent descent, Bracket bracket, Run run) {
    this.problem = problem;
    this.cap = cap;
    this.descent = descent;
    this.bracket = bracket;
    this.rows = Doubles.indices(problem.size());
    this.feedback = new Feedback(rows.length);
    this.run = run;
  }

  @Override
  public int width() {
    return rows.length;
  }

  @Override
  public List<double[]> ask() {
    double weight = descent.advance();
    double[] margins = problem.margins(rows, descent.iterate());
    run.read(rows.length * problem.entriesPerRow());
    bracket.offerDirection(descent.iterate(), margins);
    return List.of(feedback.request(cap.softmin(margins), weight));
  }

  @Override
  public void tell(List<double[]> histograms) {
    feedback.record(histograms.get(0));
    descent.absorb(rows, feedback.wanted(), cap.limit(), histograms.get(0));
    double[] mean = descent.meanRow();
    if (rounds++ % ROUNDS_BETWEEN_PASSES == 0
        || rows.length * problem.entriesPerRow() <= CHEAP_PASS
        || problem.certificate(bracket.lower(), Math.sqrt(Doubles.dot(mean, mean))).certified()) {
      bracket.offerDirection(mean, problem.margins(mean));
      double[] distribution = feedback.meanWanted();
      bracket.offerDistribution(distribution, problem.upperBound(distribution));
    }
  }

  @Override
  public Certificate bounds() {
    return answer().certificate();
  }

  @Override
  public boolean hopeless() {
    return problem.vanishes(bracket.lower(), bracket.upper());
  }

  @Override
  public MarginAnswer answer() {
    return bracket.answer();
  }
}
