package dev.qmargin.examples;

import dev.qmargin.algorithms.Algorithm;
import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.RunReport;
import dev.qmargin.algorithms.Scaling;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.algorithms.SuccinctVector;
import dev.qmargin.algorithms.Trainer;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/** Trains with the paper's algorithm and its classical baseline, and compares their queries. */
public final class FindHiddenColumn {
  private static final int ROWS = 32;
  private static final int COLUMNS = 8;
  private static final int HIDDEN = 5;

  private FindHiddenColumn() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // Column 0 fits every label but the first; only the hidden column fits them all.
    Matrix rows =
        Matrix.of(
            ROWS,
            COLUMNS,
            (i, j) -> j == HIDDEN ? label(i) : j != 0 ? 0 : i == 0 ? -label(i) : label(i));
    Dataset data =
        new Dataset(rows, IntStream.range(0, ROWS).mapToObj(i -> "" + label(i)).toList());

    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", "1"))) {
      for (Algorithm algorithm : new Algorithm[] {Algorithm.PAPER, Algorithm.CLASSICAL}) {
        RunReport report =
            Trainer.defaults()
                .withSolver(Solver.defaults().withAlgorithm(algorithm).withEpsilon(0.3))
                .withScaling(Scaling.NONE)
                .withIntercept(false)
                .train(data, sim)
                .report();

        // Each coordinate comes from the sampled rows alone; the vector is never built.
        SuccinctVector answer = report.succinct().get(0);
        int found =
            IntStream.range(0, COLUMNS)
                .boxed()
                .max(Comparator.comparingDouble(answer::coordinate))
                .orElseThrow();
        System.out.println(
            algorithm.id()
                + " found column "
                + found
                + " in "
                + answer.steps()
                + " rounds and "
                + report.usage().oracleQueries()
                + " queries");
      }
    }
  }

  private static int label(int row) {
    return row % 2 == 0 ? 1 : -1;
  }
}
