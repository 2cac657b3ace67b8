package dev.qmargin.examples;

import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.algorithms.Vector;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.util.Locale;
import java.util.Map;

/**
 * Solves a zero-sum game on a simulated device of one qubit that gets a tenth of its shots wrong.
 */
public final class SolveGame {
  private SolveGame() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // Rock, paper, scissors, where a win with rock counts double.
    Matrix payoffs = Matrix.dense(new double[][] {{0, -1, 2}, {1, 0, -1}, {-2, 1, 0}});

    try (QuantumBackend backend =
        Backends.open("sim", Map.of("seed", "1", "qubits", "1", "noise", "0.1"))) {
      Vector mix = Solver.defaults().withEpsilon(0.002).game(payoffs, backend).rowStrategy();
      System.out.printf(
          Locale.ROOT,
          "rock %.2f, paper %.2f, scissors %.2f%n",
          mix.get(0),
          mix.get(1),
          mix.get(2));
    }
  }
}
