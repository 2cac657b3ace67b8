package dev.qmargin.api.testkit;

import dev.qmargin.api.Circuit;
import java.util.Map;

/** A small circuit, and the chance of each outcome that it can give. */
record Probe(String name, Circuit circuit, Map<Integer, Double> chances) {
  static Probe certain(String name, Circuit.Builder circuit, int outcome) {
    return new Probe(name, circuit.build(), Map.of(outcome, 1.0));
  }

  double chance(int outcome) {
    return chances.getOrDefault(outcome, 0.0);
  }
}
