package dev.qmargin.examples;

import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Objective;
import dev.qmargin.algorithms.Scaling;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.algorithms.Trainer;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Solves an l2-SVM, whose optimum is the squared margin, and prints the bounds as they close. */
public final class WatchL2Svm {
  private WatchL2Svm() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // The nearest points of the two classes lie 3 to either side of the vertical axis.
    Matrix points = Matrix.dense(new double[][] {{3, 1}, {5, -2}, {-3, 1}, {-7, 4}});
    Dataset data = new Dataset(points, List.of("right", "right", "left", "left"));
    Solver solver =
        Solver.defaults()
            .withTolerance(0.001)
            .withListener(
                round ->
                    System.out.printf(
                        Locale.ROOT, "%.1f to %.1f%n", round.lowerBound(), round.upperBound()));

    try (QuantumBackend backend = Backends.open("sim", Map.of("seed", "1"))) {
      Trainer.defaults()
          .withObjective(Objective.L2_SVM)
          .withScaling(Scaling.NONE)
          .withSolver(solver)
          .train(data, backend);
    }
  }
}
