package dev.qmargin.remote.stubs;

import dev.qmargin.api.Backends;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Counts;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.QuantumBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the flat OpenQASM that a fake provider receives, and refuses gates that it lacks. */
final class Programs {
  private static final Pattern QUBIT = Pattern.compile("(?:\\$|q\\[)(\\d+)");
  private static final Pattern GATE = Pattern.compile("(\\w+)(?:\\((.+)\\))? .*;");
  private static final Pattern PREAMBLE = Pattern.compile("(OPENQASM|include|bit|qubit|//).*|");

  private Programs() {}

  static Circuit parse(String program, int width, Map<String, GateType> gates) {
    Circuit.Builder circuit = Circuit.builder(width);
    List<Integer> measured = new ArrayList<>();
    for (String line : program.lines().filter(PREAMBLE.asMatchPredicate().negate()).toList()) {
      List<Integer> qubits =
          QUBIT.matcher(line).results().map(match -> Integer.valueOf(match.group(1))).toList();
      Matcher gate = GATE.matcher(line);
      if (line.matches("\\w\\[" + measured.size() + "] = measure .*")) {
        measured.addAll(qubits);
      } else if (gate.matches() && gates.containsKey(gate.group(1))) {
        List<Double> angles = Stream.ofNullable(gate.group(2)).map(Double::valueOf).toList();
        circuit.add(new Gate(gates.get(gate.group(1)), qubits, angles));
      } else {
        throw new IllegalArgumentException("not native: " + line);
      }
    }
    return circuit.measure(measured).build();
  }

  /** The outcome of each shot. */
  static long[] run(Circuit circuit, int shots, int seed) {
    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", Integer.toString(seed)))) {
      Counts counts = sim.run(circuit, shots);
      return IntStream.range(0, counts.size())
          .flatMap(i -> IntStream.generate(() -> i).limit(counts.countAt(i)))
          .mapToLong(counts::outcomeAt)
          .toArray();
    }
  }
}
