package dev.qmargin.algorithms.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Backends;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Counts;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.QuantumBackend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each primitive's outcomes against their closed form: on sim, and as plain gates on sim and
 * strange.
 */
class PrimitiveCircuitsTest {
  private static final int SHOTS = 200_000;
  private static final double[] VALUES = {0.5, -2, 1, 0, 1.5};
  private static final Oracle ORACLE = Oracle.table(VALUES, 7);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4})
  void amplificationTurnsByTwiceTheAngleEachTime(int iterates) {
    Circuit attempt = Circuit.builder(1).ry(2 * 0.15, 0).build();
    double good = square(Math.sin((2 * iterates + 1) * 0.15));

    assertOutcomes(
        new AmplitudeAmplification(attempt, List.of(Gate.of(GateType.Z, 0))).circuit(iterates),
        outcome -> outcome == 1 ? good : 1 - good);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void theSearchForALargerValueIsGroversSearch(int iterates) {
    double good = amplified(2.0 / 5, iterates);
    Circuit circuit = MaximumFinding.circuit(ORACLE, 0.5, iterates);

    assertOutcomes(
        circuit, index -> index >= 5 ? 0 : VALUES[index] > 0.5 ? good / 2 : (1 - good) / 3);
    assertThat(circuit.oracleQueries()).isEqualTo(2 * 7 * iterates);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theFlaggedStateHasTheOraclesAmplitudes(int iterates) {
    double mass = Arrays.stream(VALUES).map(value -> square(value / 2)).sum();
    double good = amplified(mass / 5, iterates);
    Circuit circuit = new StatePreparation(ORACLE, 2).circuit(iterates);

    assertOutcomes(
        circuit,
        outcome -> {
          double share = outcome % 8 >= 5 ? Double.NaN : square(VALUES[outcome % 8] / 2);
          return Double.isNaN(share)
              ? 0
              : outcome >= 8 ? good * share / mass : (1 - good) * (1 - share) / (5 - mass);
        });
    assertThat(circuit.oracleQueries()).isEqualTo(2 * 7 * (2 * iterates + 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {9, 1.2, 0.2, -9})
  void countingFollowsTheLawOfPhaseEstimation(double threshold) {
    long count = Arrays.stream(VALUES).filter(value -> value > threshold).count();
    Circuit circuit = QuantumCounting.circuit(ORACLE, value -> value > threshold, 3);

    assertOutcomes(circuit, outcome -> estimationLaw(count / 5.0, 8, outcome));
    assertThat(circuit.oracleQueries()).isEqualTo(2 * 7 * 7);
  }

  @Test
  void normEstimationCountsEachBitOfTheSquares() {
    // In two bits, the squares 1 and 0.64 are 3 and 2: one of them has the low bit, and both the
    // high one.
    List<Circuit> circuits = NormEstimation.circuits(Oracle.table(new double[] {-5, 4}, 1), 5, 1);

    assertThat(circuits).hasSize(2);
    assertOutcomes(circuits.get(0), outcome -> estimationLaw(0.5, 32, outcome));
    assertOutcomes(circuits.get(1), outcome -> estimationLaw(1, 32, outcome));
  }

  private static void assertOutcomes(Circuit circuit, IntToDoubleFunction law) {
    assertOutcomes("sim", circuit, law);
    assertOutcomes("sim", circuit.decomposed(), law);
    assertOutcomes("strange", circuit.decomposed(), law);
  }

  private static void assertOutcomes(String name, Circuit circuit, IntToDoubleFunction law) {
    try (QuantumBackend backend = Backends.open(name, Map.of("seed", "1"))) {
      Counts counts = backend.run(circuit, SHOTS);
      for (int outcome = 0; outcome < 1 << counts.bits(); outcome++) {
        double chance = law.applyAsDouble(outcome);
        double fiveSigma = 5 * Math.sqrt(Math.abs(chance * (1 - chance)) / SHOTS);
        assertThat((double) counts.count(outcome) / SHOTS)
            .as("outcome %d on %s", outcome, name)
            .isCloseTo(chance, within(fiveSigma + 1e-5));
      }
    }
  }

  private static double amplified(double chance, int iterates) {
    return square(Math.sin((2 * iterates + 1) * Math.asin(Math.sqrt(chance))));
  }

  /** Brassard, Hoyer, Mosca and Tapp: an even mix of two Fejer kernels. */
  private static double estimationLaw(double share, int outcomes, int outcome) {
    double phase = Math.asin(Math.sqrt(share));
    double seen = Math.PI * outcome / outcomes;
    return (fejer(seen - phase, outcomes) + fejer(seen + phase, outcomes)) / 2;
  }

  private static double fejer(double angle, int order) {
    return Math.abs(Math.sin(angle)) < 1e-12
        ? 1
        : square(Math.sin(order * angle) / (order * Math.sin(angle)));
  }

  private static double square(double value) {
    return value * value;
  }
}
