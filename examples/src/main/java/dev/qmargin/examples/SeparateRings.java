package dev.qmargin.examples;

import dev.qmargin.algorithms.Classifier;
import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Kernel;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Trainer;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tells two rings apart with a Gaussian kernel. The points are a function, and are never stored.
 */
public final class SeparateRings {
  private static final int POINTS = 200;

  private SeparateRings() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Matrix points =
        Matrix.of(POINTS, 2, (i, j) -> (1 + i % 2) * (j == 0 ? Math.cos(i) : Math.sin(i)));
    List<String> labels =
        IntStream.range(0, POINTS).mapToObj(i -> i % 2 == 0 ? "inner" : "outer").toList();

    try (QuantumBackend backend = Backends.open("sim", Map.of("seed", "1"))) {
      Classifier model =
          Trainer.defaults()
              .withKernel(Kernel.gaussian())
              .train(new Dataset(points, labels), backend)
              .classifier();
      System.out.println(model.predict(0.6, -0.7) + " " + model.predict(-1.9, 0.3));
    }
  }
}
