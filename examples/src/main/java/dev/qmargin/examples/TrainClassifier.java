package dev.qmargin.examples;

import dev.qmargin.algorithms.Classifier;
import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Trainer;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.io.DataReader;
import java.nio.file.Path;
import java.util.Map;

/** Reads a file, trains a linear classifier on a named backend, and labels one flower. */
public final class TrainClassifier {
  private TrainClassifier() {}

  /** Takes the path of {@code examples/data/iris.csv}. */
  public static void main(String[] args) {
    Dataset data = DataReader.defaults().readTraining(Path.of(args[0])).dataset();
    try (QuantumBackend backend = Backends.open("sim", Map.of("seed", "1"))) {
      Classifier model = Trainer.defaults().train(data, backend).classifier();
      System.out.println(model.predict(5.0, 3.4, 1.5, 0.2) + ", certified: " + model.certified());
    }
  }
}
