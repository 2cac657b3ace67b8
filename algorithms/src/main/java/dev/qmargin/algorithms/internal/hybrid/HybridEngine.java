package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.Objective;
import dev.qmargin.algorithms.internal.Engine;
import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.BallAnswer;
import dev.qmargin.algorithms.internal.problem.BallProblem;
import dev.qmargin.algorithms.internal.problem.GameAnswer;
import dev.qmargin.algorithms.internal.problem.GameProblem;
import dev.qmargin.algorithms.internal.problem.MarginAnswer;
import dev.qmargin.algorithms.internal.problem.MarginProblem;
import java.util.ArrayList;
import java.util.List;

/** The hybrid solver: plugs each kind of problem into {@link HybridLoop}. */
public final class HybridEngine implements Engine {
  @Override
  public List<MarginAnswer> margins(List<MarginProblem> problems, Run run) {
    long rows = problems.stream().mapToLong(MarginProblem::size).sum();
    List<MarginPlayer> players = new ArrayList<>();
    for (MarginProblem problem : problems) {
      double nu =
          problem
              .nu()
              .orElseGet(
                  () ->
                      problem.objective() == Objective.L2_SVM ? 0 : NuChooser.choose(problem, run));
      players.add(new MarginPlayer(problem, nu, (double) problem.size() / rows, run));
    }
    boolean noisy = HybridLoop.play(players, run);
    List<MarginAnswer> answers = players.stream().map(MarginPlayer::answer).toList();
    if (!noisy) {
      players.forEach(MarginPlayer::explain);
    }
    return answers;
  }

  @Override
  public BallAnswer ball(BallProblem problem, Run run) {
    return solve(new BallPlayer(problem, run), run);
  }

  @Override
  public GameAnswer game(GameProblem problem, Run run) {
    return solve(new GamePlayer(problem, run), run);
  }

  private static <A> A solve(Player<A> player, Run run) {
    HybridLoop.play(List.of(player), run);
    return player.answer();
  }
}
