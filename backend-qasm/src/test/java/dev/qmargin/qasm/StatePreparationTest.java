package dev.qmargin.qasm;

import static dev.qmargin.qasm.CompiledAssertions.assertKeeps;
import static dev.qmargin.qasm.CompiledAssertions.compileAndCheck;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.qasm.CircuitCompiler.Keep;
import dev.qmargin.sim.StateVector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatePreparationTest {
  @Property(seed = "1", tries = 200)
  void anyVectorIsPrepared(
      @ForAll SampleVectors family,
      @ForAll @IntRange(min = 1, max = 6) int width,
      @ForAll SampleDevices on,
      @ForAll Keep keep,
      @ForAll long seed) {
    compileAndCheck(on.device(), Circuit.preparing(family.draw(width, new Random(seed))), keep);
  }

  @Property(seed = "2", tries = 150)
  void withNoDeviceTheGlobalPhaseIsKept(
      @ForAll SampleVectors family,
      @ForAll @IntRange(min = 1, max = 6) int width,
      @ForAll long seed) {
    assertExact(family.draw(width, new Random(seed)));
  }

  @Test
  void aMinusSignAloneIsKept() {
    assertExact(new double[] {-1, 0});
    assertExact(new double[] {0, 0, -2, 0});
    assertExact(new double[] {-1, -2, -3});
  }

  private static void assertExact(double[] vector) {
    Circuit compiled = CircuitCompiler.synthesize(Circuit.preparing(vector), Keep.STATE).circuit();
    double norm = Math.sqrt(Arrays.stream(vector).map(value -> value * value).sum());
    for (Dialect dialect : List.of(Dialect.QASM2, Dialect.QASM3, Dialect.BRAKET)) {
      StateVector state = StateVector.of(Qasm.read(Qasm.write(compiled, dialect)).circuit());
      for (int i = 0; i < vector.length; i++) {
        assertThat(state.real(i)).isCloseTo(vector[i] / norm, within(1e-9));
        assertThat(state.imaginary(i)).isCloseTo(0, within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1",
    "3, 3, 3",
    "4, 7, 8",
    "5, 16, 16",
    "6, 34, 34",
    "7, 79, 79",
    "8, 160, 190",
    "10, 680, 800"
  })
  void denseVectorsStayWithinTheirCounts(int width, int onAnyPairs, int onLine) {
    double[] vector = SampleVectors.DENSE.draw(width, new Random(width));
    assertThat(cnots(vector)).isLessThanOrEqualTo(onAnyPairs);
    assertThat(onLine(vector, Keep.STATE)).isLessThanOrEqualTo(onLine);
  }

  @ParameterizedTest
  @CsvSource({"4, 5", "5, 11", "6, 22"})
  void freeSignsSaveGates(int width, int limit) {
    double[] vector = SampleVectors.DENSE.draw(width, new Random(width));
    assertThat(onLine(vector, Keep.DISTRIBUTION)).isLessThanOrEqualTo(limit);
  }

  @Test
  void lowRankCostsALinearNumberOfGates() {
    Random random = new Random(0);
    assertThat(onLine(SampleVectors.GHZ.draw(12, random), Keep.STATE)).isEqualTo(11);
    assertThat(onLine(SampleVectors.W.draw(12, random), Keep.STATE)).isEqualTo(21);
    assertThat(onLine(SampleVectors.SINE.draw(12, random), Keep.STATE)).isEqualTo(21);
    assertThat(onLine(SampleVectors.SINE.draw(8, random), Keep.DISTRIBUTION)).isEqualTo(13);
  }

  @Test
  void factorsAreFoundOnAnyQubits() {
    assertThat(onLine(SampleVectors.EQUAL_SCHMIDT_VALUES.draw(10, new Random(0)), Keep.STATE))
        .isEqualTo(5);
    assertThat(cnots(IntStream.range(0, 256).mapToDouble(i -> Math.pow(-0.99, i)).toArray()))
        .isZero();
    assertThat(cnots(new double[] {0, 0, 0, 0, 0, 3, 0, -4})).isZero();
  }

  @Test
  void aSparseVectorCostsLessThanOneGateForEachEntryAndQubit() {
    Random random = new Random(0);
    double[] vector = new double[1 << 17];
    random.ints(20, 0, vector.length).forEach(i -> vector[i] = random.nextGaussian());
    assertThat(cnots(vector)).isLessThan(20 * 17);
  }

  @Test
  void signsAreKeptWhenALaterGateCanSeeThem() {
    Circuit minus = Circuit.preparing(1, -1, 2, 3);
    Circuit source =
        Circuit.builder(2).addAll(minus.operations()).add(Gate.of(GateType.H, 0)).build();
    assertKeeps(source, CircuitCompiler.synthesize(source, Keep.DISTRIBUTION), Keep.DISTRIBUTION);
  }

  @Test
  void threadsThatShareACompilerGetTheSameCircuit() {
    CircuitCompiler compiler = CircuitCompiler.forDevice(SampleDevices.GRID.device());
    Circuit source = Circuit.preparing(SampleVectors.DENSE.draw(5, new Random(0)));
    List<Circuit> results =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> compiler.compile(source, Keep.DISTRIBUTION).circuit())
            .toList();
    assertThat(results).containsOnly(results.get(0));
  }

  private static int cnots(double[] vector) {
    Circuit source = Circuit.preparing(vector);
    CompiledCircuit compiled = CircuitCompiler.synthesize(source, Keep.STATE);
    assertKeeps(source, compiled, Keep.STATE);
    return compiled.twoQubitGates();
  }

  private static int onLine(double[] vector, Keep keep) {
    Circuit source = Circuit.preparing(vector);
    return compileAndCheck(SampleDevices.line(source.width()).build(), source, keep)
        .twoQubitGates();
  }
}
