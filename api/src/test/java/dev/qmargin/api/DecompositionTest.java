package dev.qmargin.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qmargin.api.reference.Complex;
import dev.qmargin.api.reference.RandomOperations;
import dev.qmargin.api.reference.Reference;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecompositionTest {
  private final RandomOperations fixed = new RandomOperations(1);

  /** Compares on a random vector, so that every column and the global phase count. */
  private void assertActsAs(Operation actual, Operation definition, int width) {
    Complex[] start = fixed.state(width);
    List<Operation> gates = Circuit.builder(width).add(actual).build().decomposed().operations();
    Complex[] result = Reference.apply(gates, start);
    assertThat(gates).allMatch(Gate.class::isInstance);
    assertThat(Reference.distance(Reference.apply(List.of(definition), start), i -> result[i]))
        .as("%s", actual)
        .isLessThan(1e-9);
  }

  @Property(seed = "1", tries = 300)
  void anOperationAndItsInverseEqualTheirDefinitions(@ForAll long seed) {
    Operation operation = new RandomOperations(seed).operation(Circuit.range(0, 4), 2);
    assertActsAs(operation, operation, 4);
    assertActsAs(operation.inverse(), new Inverse(operation), 4);
  }

  @Property(seed = "2", tries = 200)
  void controlKeepsTheGlobalPhase(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    List<Integer> qubits = random.shuffled(Circuit.range(0, 5));
    Operation controlled =
        new Controlled(
            qubits.subList(0, 1 + random.below(2)), random.operations(1, qubits.subList(2, 5), 1));
    assertActsAs(controlled, controlled, 5);
  }

  @ParameterizedTest
  @EnumSource
  void everyGateInvertsAndTakesControls(GateType type) {
    for (int controls : new int[] {1, 2, 3, 4}) {
      Controlled controlled = controlled(type, controls);
      int width = controls + type.qubitCount();
      assertActsAs(controlled, controlled, width);
      assertActsAs(controlled.inverse(), new Inverse(controlled), width);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 10, 11})
  void rotationsTakeManyControls(int controls) {
    Controlled rotation = controlled(GateType.RY, controls);
    assertActsAs(rotation, rotation, controls + 1);
  }

  @Test
  void aNotTakesManyControls() {
    Controlled not = controlled(GateType.X, 9);
    assertActsAs(not, not, 10);
  }

  @Test
  void manyControlsCostQuadraticallyManyGates() {
    Circuit circuit = Circuit.builder(61).add(controlled(GateType.X, 60)).build();
    assertThat(circuit.decomposed().operations().size()).isLessThan(6 * 60 * 60);
  }

  private Controlled controlled(GateType type, int controls) {
    List<Integer> qubits = fixed.shuffled(Circuit.range(0, controls + type.qubitCount()));
    List<Double> angles = List.of(1.1, -2.3, 0.4).subList(0, type.angleCount());
    Gate gate = new Gate(type, qubits.subList(controls, qubits.size()), angles);
    return new Controlled(qubits.subList(0, controls), List.of(gate));
  }

  @Property(seed = "3", tries = 100)
  void prepareGivesItsAmplitudesAtAnyScale(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    double[] vector = random.vector(1 + random.below(32));
    double scale = new double[] {1, 1e-300, 1e300, 1e-160}[random.below(4)];
    double norm = Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    Circuit circuit = Circuit.preparing(Arrays.stream(vector).map(x -> x * scale).toArray());
    Complex[] state = Reference.stateOf(circuit.decomposed());
    assertThat(
            Reference.distance(state, i -> Complex.real(i < vector.length ? vector[i] / norm : 0)))
        .isLessThan(1e-12);
  }
}
