package dev.qmargin.benchmarks;

import dev.qmargin.api.Backends;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.sim.StateVector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Our half of the suite {@code simulators}. */
public final class Simulators {
  static final int SHOTS = 4000;

  private Simulators() {}

  /**
   * Takes a file of doubles ({@code .f64}) or of gates, and then {@code chances}, or a backend with
   * the numbers of timed and warm-up runs.
   */
  public static void main(String[] arguments) throws IOException {
    Supplier<Circuit> circuit = read(Path.of(arguments[0]));
    if (arguments[1].equals("chances")) {
      StateVector state = StateVector.of(circuit.get());
      System.out.println(
          Arrays.toString(LongStream.range(0, 16).mapToDouble(state::probability).toArray()));
      return;
    }
    try (QuantumBackend backend = Backends.open(arguments[1])) {
      int repeats = Integer.parseInt(arguments[2]);
      int warmups = Integer.parseInt(arguments[3]);
      // Printed without Jackson, whose start-up would count in the whole-process time.
      System.out.println(
          Measure.seconds(() -> backend.run(circuit.get(), SHOTS), repeats, warmups));
    }
  }

  private static Supplier<Circuit> read(Path file) throws IOException {
    if (file.toString().endsWith(".f64")) {
      double[] vector = vector(file);
      return () -> Circuit.preparing(vector);
    }
    List<Gate> gates = Files.readAllLines(file).stream().map(Simulators::gate).toList();
    int width = 1 + gates.stream().flatMap(g -> g.qubits().stream()).reduce(0, Math::max);
    Circuit circuit = Circuit.builder(width).addAll(gates).build();
    return () -> circuit;
  }

  static double[] vector(Path file) throws IOException {
    DoubleBuffer doubles =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double[] vector = new double[doubles.remaining()];
    doubles.get(vector);
    return vector;
  }

  /** A line holds the name, the qubits and the angles. */
  private static Gate gate(String line) {
    List<String> words = List.of(line.split(" ", -1));
    GateType type = GateType.valueOf(words.get(0).toUpperCase(Locale.ROOT));
    int firstAngle = 1 + type.qubitCount();
    return new Gate(
        type,
        words.subList(1, firstAngle).stream().map(Integer::valueOf).toList(),
        words.subList(firstAngle, words.size()).stream().map(Double::valueOf).toList());
  }
}
