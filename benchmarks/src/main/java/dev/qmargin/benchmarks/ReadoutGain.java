package dev.qmargin.benchmarks;

import dev.qmargin.api.Backends;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Counts;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.QuantumBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures how near to the wanted distribution counts lie, with and without readout correction. */
public final class ReadoutGain {
  private ReadoutGain() {}

  /** The total variation distance of each state's counts. */
  public record Distances(int qubits, int shots, boolean corrected, List<Double> distances) {}

  /** Takes the fake device, and the number of states of each size. */
  public static void main(String[] args) {
    List<Distances> results = new ArrayList<>();
    for (boolean corrected : new boolean[] {false, true}) {
      Map<String, String> options =
          Map.of("device", args[0], "seed", "1", "readout", Boolean.toString(corrected));
      try (QuantumBackend backend = Backends.open("qiskit", options)) {
        for (int qubits : new int[] {2, 4, 6}) {
          for (int shots : new int[] {250, 4000}) {
            List<Double> distances = measure(backend, qubits, shots, Integer.parseInt(args[1]));
            results.add(new Distances(qubits, shots, corrected, distances));
          }
        }
      }
    }
    Measure.print(results);
  }

  private static List<Double> measure(QuantumBackend backend, int qubits, int shots, int states) {
    SplittableRandom random = new SplittableRandom(qubits);
    List<double[]> wanted = Stream.generate(() -> draw(qubits, random)).limit(states).toList();
    List<Circuit> circuits =
        wanted.stream()
            .map(chances -> Circuit.preparing(DoubleStream.of(chances).map(Math::sqrt).toArray()))
            .toList();
    // The seed and the tag decide the shots, so both settings are given the same ones.
    JobRequest request = new JobRequest(circuits, shots, qubits + "x" + shots);
    List<Counts> counts = backend.submit(request).counts();
    return IntStream.range(0, states)
        .mapToObj(state -> distance(wanted.get(state), counts.get(state)))
        .toList();
  }

  /** Log-normal weights: uneven, as those of a solver become. */
  private static double[] draw(int qubits, SplittableRandom random) {
    double[] weights =
        DoubleStream.generate(() -> Math.exp(2 * random.nextGaussian()))
            .limit(1L << qubits)
            .toArray();
    double total = DoubleStream.of(weights).sum();
    return DoubleStream.of(weights).map(weight -> weight / total).toArray();
  }

  private static double distance(double[] chances, Counts counts) {
    return IntStream.range(0, chances.length)
            .mapToDouble(i -> Math.abs(chances[i] - (double) counts.count(i) / counts.shots()))
            .sum()
        / 2;
  }
}
