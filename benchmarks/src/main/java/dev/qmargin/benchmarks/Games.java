package dev.qmargin.benchmarks;

import dev.qmargin.algorithms.Equilibrium;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.io.IOException;
import java.util.Map;

/**
 * Times a game. Arguments: a {@link RawData} file of payoffs, its columns, and the gap to reach.
 */
public final class Games {
  private Games() {}

  /** Prints the results. */
  public static void main(String[] args) throws IOException {
    Matrix payoffs = Matrix.dense(RawData.rows(args[0], Integer.parseInt(args[1])));
    Solver solver = Solver.defaults().withEpsilon(Double.parseDouble(args[2]));
    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", "0"))) {
      Equilibrium answer = solver.game(payoffs, sim);
      Measure.print(
          Map.of(
              "certificate",
              answer.certificate(),
              "rounds",
              answer.report().usage().iterations(),
              "seconds",
              Measure.seconds(() -> solver.game(payoffs, sim), 5, 2)));
    }
  }
}
