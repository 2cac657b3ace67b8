package dev.qmargin.algorithms.internal;

import dev.qmargin.algorithms.internal.problem.BallAnswer;
import dev.qmargin.algorithms.internal.problem.BallProblem;
import dev.qmargin.algorithms.internal.problem.GameAnswer;
import dev.qmargin.algorithms.internal.problem.GameProblem;
import dev.qmargin.algorithms.internal.problem.MarginAnswer;
import dev.qmargin.algorithms.internal.problem.MarginProblem;
import java.util.List;

/**
 * A family of solvers. Each method returns its best answer with true bounds, also when the run is
 * halted.
 */
public interface Engine {
  List<MarginAnswer> margins(List<MarginProblem> problems, Run run);

  BallAnswer ball(BallProblem problem, Run run);

  GameAnswer game(GameProblem problem, Run run);
}
