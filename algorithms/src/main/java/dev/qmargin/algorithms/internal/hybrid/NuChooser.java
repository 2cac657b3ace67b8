package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.MarginProblem;
import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Chooses nu classically, with no backend job. */
final class NuChooser {
  private NuChooser() {}

  static double choose(MarginProblem problem, Run run) {
    int n = Math.min(problem.size(), 2000);
    int[] picks = Doubles.indices(problem.size());
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < n; i++) {
      int j = i + random.nextInt(picks.length - i);
      int t = picks[i];
      picks[i] = picks[j];
      picks[j] = t;
    }
    MarginProblem sample = problem.subset(Arrays.copyOf(picks, n));
    double[][] k = new double[n][n];
    sample.kernelRows(
        Doubles.indices(n),
        (s, offset, values) -> {
          for (int t = 0; t < values.length; t++) {
            k[s][offset + t] =
                (values[t] - (problem.linear() ? 1 : 0)) * sample.sign(s) * sample.sign(offset + t);
          }
        });
    double c = Tune.C;
    double[] alpha = new double[n];
    double[] margins = new double[n];
    for (int epoch = 0; epoch < 100; epoch++) {
      for (int i = 0; i < n; i++) {
        double next = Math.max(0, Math.min(c, alpha[i] + (1 - margins[i]) / k[i][i]));
        if (next != alpha[i]) {
          Doubles.add(next - alpha[i], k[i], margins);
        }
        alpha[i] = next;
      }
    }
    return Doubles.sum(alpha) / c / n;
  }
}
