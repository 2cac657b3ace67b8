package dev.qmargin.algorithms.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qmargin.api.Backends;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Capabilities;
import dev.qmargin.api.Counts;
import dev.qmargin.api.QuantumBackend;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The primitives as whole procedures, with their classical control. */
class PrimitivesTest {
  private final QuantumBackend sim = Backends.open("sim", Map.of("seed", "3"));
  private final Sampler sampler = Sampler.of(sim, 3);

  @Test
  void findsTheMaximum() {
    SplittableRandom random = new SplittableRandom(1);
    int found = 0;
    for (int trial = 0; trial < 50; trial++) {
      double[] values = random.doubles(200).toArray();
      MaximumFinding.Maximum maximum = MaximumFinding.find(Oracle.table(values, 1), sampler);
      assertThat(maximum.value()).isEqualTo(values[maximum.index()]);
      found += maximum.value() == Arrays.stream(values).max().orElseThrow() ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(49);
  }

  @Test
  void findsANeedleInFarFewerQueriesThanAScan() {
    double[] values = new double[1 << 16];
    values[12_345] = 1;

    assertThat(MaximumFinding.find(Oracle.table(values, 1), sampler).index()).isEqualTo(12_345);
    assertThat(sampler.queries().intValueExact()).isLessThan(values.length / 4);
  }

  @Test
  void learnsNothingFromADeviceThatAlwaysAnswersZero() {
    Sampler stuck =
        Sampler.of(
            sim.capabilities(),
            request ->
                request.circuits().stream()
                    .map(circuit -> Counts.ofShots(circuit.measured().size(), 0))
                    .toList(),
            reads -> {},
            new SplittableRandom(1));
    Oracle oracle = Oracle.table(new double[] {1, 2, 9, 3}, 1);

    assertThat(MaximumFinding.find(oracle, 1, 1e-6, stuck).index()).isEqualTo(1);
    assertThat(new StatePreparation(oracle, 9).sample(stuck)).isEqualTo(OptionalInt.empty());
    assertThat(NormEstimation.squaredNorm(oracle, 9, 0.1, 0.1, stuck)).isZero();
  }

  @Test
  void samplesInProportionToTheSquaresWithinADevicesLimits() {
    Capabilities limits = Capabilities.ofWidth(4).withShots(10, 100).withJobLimits(2, 100);
    Sampler limited =
        Sampler.of(
            limits,
            request -> {
              limits.check(request);
              return sim.submit(request).counts();
            },
            reads -> {},
            new SplittableRandom(1));
    double[] amplitudes = {1, -2, 0, 4, 2};
    StatePreparation state = new StatePreparation(Oracle.table(amplitudes, 1), 4);
    double[] shares = new double[5];
    for (int i = 0; i < 10_000; i++) {
      shares[state.sample(limited).orElseThrow()] += 1e-4;
    }

    assertThat(shares).containsExactly(new double[] {0.04, 0.16, 0, 0.64, 0.16}, within(0.02));
  }

  @Test
  void countsToTheRelativePrecision() {
    Oracle indices = Oracle.table(IntStream.range(0, 1000).asDoubleStream().toArray(), 1);
    for (int count : new int[] {0, 1, 37, 500, 1000}) {
      assertThat(QuantumCounting.count(indices, index -> index < count, 0.01, 1e-4, sampler))
          .isCloseTo(count, within(0.01 * count));
    }
  }

  @Test
  void estimatesNormsOfEvenAndOfPeakedVectors() {
    for (int power : new int[] {1, 9}) {
      double[] vector =
          new SplittableRandom(power)
              .doubles(300, -3, 3)
              .map(value -> Math.pow(value, power))
              .toArray();
      double largest = Arrays.stream(vector).map(Math::abs).max().orElseThrow();

      assertThat(NormEstimation.squaredNorm(Oracle.table(vector, 1), largest, 1e-4, 1e-4, sampler))
          .isCloseTo(
              Arrays.stream(vector).map(value -> value * value).sum(), withinPercentage(0.01));
    }
  }

  @Test
  void addsUpQueriesBeyondALong() {
    QuantumCounting.count(
        Oracle.table(new double[] {0, 1}, 1L << 60), value -> value > 0, 0.5, 0.5, sampler);

    // Three shots of 31 iterates, each of which computes and uncomputes.
    assertThat(sampler.queries()).isEqualTo(BigInteger.valueOf(3 * 31 * 2).shiftLeft(60));
  }

  @Test
  void refusesBadArguments() {
    Oracle oracle = Oracle.table(new double[] {1, 2}, 1);

    assertThatThrownBy(() -> Oracle.table(new double[0], 1)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Oracle.table(new double[] {0, Double.NaN}, 1))
        .hasMessageContaining("value 1");
    assertThatThrownBy(() -> new StatePreparation(oracle, 0)).hasMessageContaining("largest");
    assertThatThrownBy(() -> QuantumCounting.count(oracle, value -> true, 0, 0.1, sampler))
        .hasMessageContaining("precision");
    assertThatThrownBy(() -> sampler.read(oracle, 2)).hasMessageContaining("index 2");
  }
}
