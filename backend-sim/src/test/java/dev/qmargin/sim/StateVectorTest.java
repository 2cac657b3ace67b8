package dev.qmargin.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Amplify;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Operation;
import dev.qmargin.api.PhaseOracle;
import dev.qmargin.api.Prepare;
import dev.qmargin.api.Repeat;
import dev.qmargin.api.TableLookup;
import dev.qmargin.api.reference.Complex;
import dev.qmargin.api.reference.RandomOperations;
import dev.qmargin.api.reference.Reference;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StateVectorTest {
  private static void assertState(Circuit circuit, Complex[] expected) {
    StateVector state = StateVector.of(circuit);
    assertThat(Reference.distance(expected, i -> new Complex(state.real(i), state.imaginary(i))))
        .as("%s", circuit)
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void everyGateAtEveryPlacement(GateType type) {
    RandomOperations random = new RandomOperations(1);
    List<Operation> start = random.scramble(Circuit.range(0, 5));
    for (List<Integer> qubits : RandomOperations.placements(type.qubitCount(), 5)) {
      Circuit circuit = Circuit.builder(5).addAll(start).add(random.gate(type, qubits)).build();
      assertState(circuit, Reference.stateOf(circuit));
    }
  }

  @Property(seed = "1", tries = 600)
  void directEqualsDefinitionEqualsDecomposed(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    int width = 2 + random.below(5);
    List<Integer> qubits = random.shuffled(Circuit.range(0, width));
    Circuit circuit =
        Circuit.builder(width)
            .addAll(random.scramble(qubits.subList(0, random.below(width))))
            .addAll(random.operations(1 + random.below(3), qubits, 1 + random.below(2)))
            .build();
    Complex[] expected = Reference.stateOf(circuit);
    assertState(circuit, expected);
    assertState(circuit.decomposed(), expected);
  }

  @Property(seed = "2", tries = 200)
  void closedFormsHoldUnderAControlInSuperposition(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    List<Integer> qubits = random.shuffled(Circuit.range(1, 5));
    List<Integer> register = qubits.subList(0, 3);
    List<Operation> prepare = random.preparation(register, 1);
    Operation body =
        random.below(2) == 0
            ? new Amplify(prepare, random.marker(register, qubits.subList(3, 5)), random.below(6))
            : new EstimateAmplitude(
                prepare, random.marker(register, register), qubits.subList(3, 5));
    Circuit circuit =
        Circuit.builder(6).rx(1, 0).add(new Controlled(List.of(0), List.of(body))).build();
    assertState(circuit, Reference.stateOf(circuit));
  }

  /** Forty qubits of padding, flipped and flipped back, keep the state in its sparse form. */
  @Property(seed = "3", tries = 300)
  void theSparseFormEqualsTheDefinition(@ForAll long seed) {
    List<Operation> operations = new RandomOperations(seed).operations(8, Circuit.range(0, 5), 1);
    Circuit.Builder wide = Circuit.builder(45);
    Circuit.range(5, 40).forEach(qubit -> wide.x(qubit).x(qubit));
    assertState(
        wide.addAll(operations).build(),
        Reference.stateOf(Circuit.builder(5).addAll(operations).build()));
  }

  @Test
  void aDenseStateTurnsSparseWhenTheCircuitWidens() {
    Circuit.Builder circuit = Circuit.builder(63).add(new Repeat(5001, List.of(ry(0.001, 0))));
    for (int qubit = 1; qubit < 63; qubit++) {
      circuit.cx(qubit - 1, qubit);
    }
    StateVector state = StateVector.of(circuit.build());
    assertThat(state.real(0)).isCloseTo(Math.cos(2.5005), within(1e-10));
    assertThat(state.real(Long.MAX_VALUE)).isCloseTo(Math.sin(2.5005), within(1e-10));
    assertThat(state.probability(1)).isZero();
  }

  @Test
  void amplifyingTakesNoTimeForItsIterates() {
    long times = 500_000_000;
    Amplify amplify = new Amplify(List.of(ry(2e-9, 0)), List.of(Gate.of(GateType.Z, 0)), times);
    StateVector state = StateVector.of(Circuit.builder(2).x(1).add(amplify).build());
    assertThat(state.real(3)).isCloseTo(Math.sin((2 * times + 1) * 1e-9), within(1e-12));
  }

  @Test
  void aMarkerMayComputeIntoWideWorkRegisters() {
    List<Integer> index = Circuit.range(0, 2);
    TableLookup load = new TableLookup(index, Circuit.range(2, 60), new long[] {5, 1L << 59, 7, 9});
    BitSet one = BitSet.valueOf(new long[] {2});
    List<Operation> marker = List.of(load, new PhaseOracle(List.of(61), one), load);
    List<Operation> spread = List.of(new Prepare(index, new double[] {1, 1, 1, 1}));
    // A quarter is marked, so the state returns after every six iterates.
    Amplify search = new Amplify(spread, marker, 600_000_001);
    assertThat(StateVector.of(Circuit.builder(62).add(search).build()).probability(1))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void refusesAnIndexOrAWidthOutOfRange() {
    assertThatThrownBy(() -> StateVector.of(Circuit.builder(2).build()).real(4))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> StateVector.of(Circuit.builder(64).build()))
        .isInstanceOf(BadInputException.class);
  }

  private static Gate ry(double angle, int qubit) {
    return Gate.rotation(GateType.RY, angle, qubit);
  }
}
