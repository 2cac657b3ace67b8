package demo;

import dev.qmargin.algorithms.Trainer;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.io.DataReader;
import dev.qmargin.io.Model;
import dev.qmargin.io.TrainingData;
import java.nio.file.Path;

/** Trains, saves, loads and predicts, on the module path. */
public final class Main {
  public static void main(String[] args) {
    TrainingData data = DataReader.defaults().readTraining(Path.of(args[0]));
    try (QuantumBackend backend = Backends.open("sim")) {
      Model.of(data, Trainer.defaults().train(data.dataset(), backend)).save(Path.of("model.json"));
    }
    String label = Model.load(Path.of("model.json")).classifier().predict(5.0, 3.4, 1.5, 0.2);
    System.out.println("predicted " + label);
  }
}
