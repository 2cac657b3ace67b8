package dev.qmargin.benchmarks;

import dev.qmargin.api.Backends;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Counts;
import dev.qmargin.api.QuantumBackend;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** From a vector to its counts on {@code sim}, which is too quick to time call by call. */
@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
public class Preparation {
  /** A file of doubles. */
  @Param("")
  public String file = "";

  private final QuantumBackend sim = Backends.open("sim");
  private double[] vector = {};

  /** Reads the vector. */
  @Setup
  public void read() throws IOException {
    vector = Simulators.vector(Path.of(file));
  }

  /** Builds the circuit and samples it. */
  @Benchmark
  public Counts sample() {
    return sim.run(Circuit.preparing(vector), Simulators.SHOTS);
  }
}
