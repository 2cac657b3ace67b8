package dev.qmargin.algorithms.internal.paper;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.SuccinctVector;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.BallAnswer;
import dev.qmargin.algorithms.internal.problem.BallProblem;
import dev.qmargin.algorithms.internal.rows.Doubles;
import dev.qmargin.algorithms.internal.rows.Rows;

/**
 * The smallest enclosing ball. A row's squared length is taken as given, and charged as one entry.
 */
final class BallContest implements Contest<BallAnswer> {
  private final BallProblem problem;
  private final Plan plan;
  private final Trajectory trajectory;
  private final Weights weights;
  private final Learner learner;

  /** The radius is the distance from the mean to the farthest point. */
  BallContest(BallProblem problem, double radius, Plan plan, Machine machine, Run run) {
    Rows rows = problem.rows();
    Matrix unitRows = Matrix.of(rows.size(), rows.dimension(), (i, j) -> rows.entry(i, j) / radius);
    double[] norms = problem.squaredNorms();
    this.problem = problem;
    this.plan = plan;
    this.trajectory = new Trajectory(rows.size());
    this.weights = machine.weights(plan, plan.moveChance());
    this.learner =
        new QuadraticLearner(
            plan,
            new LinearSpan(
                unitRows, machine.coordinates(plan, rows.dimension(), plan.moveChance())),
            payoffs ->
                new RowFunction.Computed(
                    row -> payoffs.at(row) - norms[row] / (radius * radius), payoffs.reads() + 1),
            trajectory,
            run.random());
  }

  @Override
  public Weights weights() {
    return weights;
  }

  @Override
  public Learner learner() {
    return learner;
  }

  @Override
  public double rounds() {
    return plan.rounds();
  }

  @Override
  public BallAnswer answer() {
    double[] coefficients = trajectory.coefficients();
    int[] used = Doubles.support(coefficients);
    return problem.answer(
        problem.rows().combine(used, Doubles.pick(coefficients, used)), trajectory.distribution());
  }

  @Override
  public Certificate bounds(BallAnswer answer) {
    return answer.certificate();
  }

  SuccinctVector succinct() {
    Rows rows = problem.rows();
    return trajectory.succinct(
        Matrix.of(rows.size(), rows.dimension(), rows::entry), problem::mean);
  }
}
