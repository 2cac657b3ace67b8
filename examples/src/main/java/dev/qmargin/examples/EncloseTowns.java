package dev.qmargin.examples;

import dev.qmargin.algorithms.Ball;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** Places one transmitter so that it reaches every town with the least range. */
public final class EncloseTowns {
  private EncloseTowns() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Matrix towns =
        Matrix.dense(new double[][] {{100, 205}, {104, 197}, {96, 197}, {101, 201}, {99, 198}});

    try (QuantumBackend backend = Backends.open("sim", Map.of("seed", "1"))) {
      Ball ball = Solver.defaults().withTolerance(0.001).ball(towns, backend);
      System.out.printf(
          Locale.ROOT,
          "centre (%.1f, %.1f), radius %.1f, set by towns %s%n",
          ball.center().get(0),
          ball.center().get(1),
          ball.radius(),
          new TreeSet<>(ball.definingRows()));
    }
  }
}
