package dev.qmargin.sim;

import static dev.qmargin.sim.Fit.assertFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qmargin.api.Backends;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.api.reference.RandomOperations;
import dev.qmargin.api.reference.Reference;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrangeBackendTest {
  /** Enough to show an error of 0.1% in a chance, and no slower to draw than a few. */
  private static final int SHOTS = 1_000_000_000;

  private final QuantumBackend strange = Backends.open("strange", Map.of("seed", "1"));

  /** The gates that follow turn any wrong phase into a wrong chance. */
  @ParameterizedTest
  @EnumSource
  void everyGateAtEveryPlacement(GateType type) {
    RandomOperations random = new RandomOperations(1);
    List<Integer> all = Circuit.range(0, 5);
    for (List<Integer> qubits : RandomOperations.placements(type.qubitCount(), 5)) {
      Circuit circuit =
          Circuit.builder(5)
              .addAll(random.scramble(random.shuffled(all)))
              .add(new Gate(type, qubits, List.of(1.1, -2.3, 0.4).subList(0, type.angleCount())))
              .addAll(random.scramble(random.shuffled(all)))
              .build();
      assertFits(strange.run(circuit, SHOTS), Reference.chancesOf(circuit));
    }
  }

  @Property(seed = "1", tries = 60)
  void structuredOperationsRunAsTheirGates(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    List<Integer> qubits = random.shuffled(Circuit.range(0, 5));
    Circuit circuit =
        new Circuit(5, random.operations(3, qubits.subList(1, 5), 1), qubits.subList(0, 4));
    assertFits(strange.run(circuit, 1_000_000), Reference.chancesOf(circuit));
  }

  @Test
  void aStateTooLargeForMemoryIsRefused() {
    Circuit.Builder circuit = Circuit.builder(40);
    Circuit.range(0, 40).forEach(circuit::x);
    assertThatThrownBy(
            () -> Backends.open("strange", Map.of("qubits", "40")).run(circuit.build(), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too wide for memory");
  }
}
