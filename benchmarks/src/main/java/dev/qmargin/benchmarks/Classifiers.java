package dev.qmargin.benchmarks;

import dev.qmargin.algorithms.Certificate;
import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Kernel;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Scaling;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.algorithms.Trainer;
import dev.qmargin.algorithms.Training;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times training to an accuracy, and with the default stopping rule.
 *
 * <p>Arguments: the training and test data as {@link RawData} prefixes, the columns, the kernel,
 * the accuracy to reach, and the number of timed runs.
 */
public final class Classifiers {
  private static final int[] ROUNDS = {6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128};
  private static final int FLAT_ROWS = 100_000;
  private static final int TIMED_ROUNDS = 40;

  /** One setting's median time, and its worst accuracy over the seeds. */
  public record Timed(
      long rounds, double seconds, double accuracy, double gap, boolean certified) {}

  private final Dataset train;
  private final Dataset test;
  private final Trainer trainer;

  private Classifiers(Dataset train, Dataset test, Trainer trainer) {
    this.train = train;
    this.test = test;
    this.trainer = trainer;
  }

  /** Prints the results. */
  public static void main(String[] args) throws IOException {
    int columns = Integer.parseInt(args[2]);
    Kernel kernel = Kernel.of(Kernel.Type.valueOf(args[3]));
    boolean linear = kernel.type() == Kernel.Type.LINEAR;
    // LIBSVM gets the pixels as they are, so the kernel is the same only if we do too.
    Trainer trainer =
        Trainer.defaults().withKernel(kernel).withScaling(linear ? Scaling.STANDARD : Scaling.NONE);
    Classifiers bench =
        new Classifiers(
            RawData.dataset(args[0], columns), RawData.dataset(args[1], columns), trainer);
    int seeds = Integer.parseInt(args[5]);
    Map<String, Object> results = new HashMap<>();
    results.put("certified", bench.timed(Solver.defaults(), 1));
    results.put(
        "accurate", bench.fewestRounds(Double.parseDouble(args[4]), seeds, linear ? 0 : 16));
    if (linear && bench.train.labels().size() > FLAT_ROWS) {
      results.put("round_of_few", bench.roundSeconds(FLAT_ROWS));
      results.put("round_of_all", bench.roundSeconds(bench.train.labels().size()));
    }
    Measure.print(results);
  }

  private Timed fewestRounds(double accuracy, int seeds, int atLeast) {
    for (int rounds : ROUNDS) {
      Timed timed =
          rounds < atLeast ? null : timed(Solver.defaults().withIterations(rounds), seeds);
      if (timed != null && (timed.accuracy >= accuracy || rounds == ROUNDS[ROUNDS.length - 1])) {
        return timed;
      }
    }
    throw new IllegalArgumentException("no setting has " + atLeast + " rounds");
  }

  private Timed timed(Solver solver, int seeds) {
    List<Timed> runs = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      long start = System.nanoTime();
      Training training = train(train, solver, seed);
      double seconds = (System.nanoTime() - start) / 1e9;
      Certificate bounds = training.classifier().boundaries().get(0).certificate();
      runs.add(
          new Timed(
              training.report().usage().iterations(),
              seconds,
              training.classifier().accuracy(test),
              bounds.relativeGap(),
              bounds.certified()));
    }
    runs.sort(Comparator.comparingDouble(Timed::seconds));
    Timed median = runs.get(seeds / 2);
    return new Timed(
        median.rounds,
        median.seconds,
        runs.stream().mapToDouble(Timed::accuracy).min().orElseThrow(),
        median.gap,
        median.certified);
  }

  private double roundSeconds(int rows) {
    double[][] first = new double[rows < train.labels().size() ? rows : 0][];
    Arrays.setAll(first, train.features()::row);
    Dataset data =
        first.length == 0
            ? train
            : new Dataset(Matrix.dense(first), train.labels().subList(0, rows));
    List<Long> stamps = new ArrayList<>();
    train(
        data,
        Solver.defaults()
            .withIterations(TIMED_ROUNDS)
            .withListener(progress -> stamps.add(System.nanoTime())),
        0);
    return IntStream.range(1, stamps.size())
        .mapToDouble(t -> (stamps.get(t) - stamps.get(t - 1)) / 1e9)
        .sorted()
        .toArray()[TIMED_ROUNDS / 2];
  }

  private Training train(Dataset data, Solver solver, int seed) {
    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", Integer.toString(seed)))) {
      return trainer.withSolver(solver.withSeed(seed)).train(data, sim);
    }
  }
}
