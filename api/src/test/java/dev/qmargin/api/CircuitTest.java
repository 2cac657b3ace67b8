package dev.qmargin.api;

import static dev.qmargin.api.GateType.CX;
import static dev.qmargin.api.GateType.H;
import static dev.qmargin.api.GateType.RY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class CircuitTest {
  private static final List<Operation> SPREAD = List.of(Gate.of(H, 0));

  private static void assertRefused(ThrowingCallable call, String reason) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(reason);
  }

  @Test
  void malformedCircuitsAreRefusedWithTheCause() {
    assertRefused(() -> Gate.of(CX, 1, 1), "qubit 1 is used twice");
    assertRefused(() -> Gate.of(CX, 1), "takes 2 qubit(s)");
    assertRefused(() -> Gate.of(H, -1), "negative");
    assertRefused(() -> Gate.rotation(RY, Double.NaN, 0), "not a finite number");
    assertRefused(() -> Circuit.builder(2).x(2).build(), "outside a circuit of 2 qubits");
    assertRefused(() -> Circuit.preparing(0, 0), "all zero");
    assertRefused(() -> Circuit.preparing(1, Double.NaN), "not a finite number");
    assertRefused(() -> Circuit.preparing(1, Double.NEGATIVE_INFINITY), "not a finite number");
    assertRefused(() -> new Prepare(List.of(0), new double[3]), "3 entries do not fit 1 qubits");
    assertRefused(() -> new TableLookup(List.of(0), List.of(1), new long[] {2}), "does not fit");
    assertRefused(() -> new Controlled(List.of(0), SPREAD), "used twice");
    assertRefused(() -> new EstimateAmplitude(SPREAD, SPREAD, List.of(0)), "used twice");
  }

  @Test
  void requestsBeyondALimitAreRefused() {
    Capabilities limits = Capabilities.ofWidth(2).withShots(10, 100).withJobLimits(2, 150);
    Circuit fits = Circuit.builder(2).build();
    limits.check(new JobRequest(List.of(fits, fits), 75));
    assertRefused(() -> limits.check(new JobRequest(List.of(fits), 9)), "10 to 100 shots");
    assertRefused(() -> limits.check(new JobRequest(List.of(fits, fits), 76)), "150 shots");
    assertRefused(() -> limits.check(new JobRequest(List.of(fits, fits, fits), 10)), "2 circuits");
    assertRefused(
        () -> limits.check(new JobRequest(List.of(Circuit.builder(3).build()), 10)), "too wide");
  }

  @Test
  void queriesAreCountedAsTheDecompositionRunsThem() {
    List<Operation> prepare = List.of(new OracleCall(2, SPREAD));
    List<Operation> marker = List.of(new OracleCall(3, List.of(Gate.of(GateType.Z, 0))));
    Operation amplify = new Amplify(prepare, marker, 5);
    Operation estimate = new EstimateAmplitude(prepare, marker, List.of(1, 2, 3));
    assertThat(amplify.oracleQueries()).isEqualTo(2 + 5 * 7);
    assertThat(estimate.oracleQueries()).isEqualTo(2 + 7 * 7);
    for (Operation operation :
        List.of(amplify, estimate.inverse(), new Controlled(List.of(4), List.of(amplify)))) {
      assertThat(new Circuit(5, operation.decompose(), List.of(0)).oracleQueries())
          .isEqualTo(operation.oracleQueries());
    }
    assertThat(new Repeat(Long.MAX_VALUE, prepare).oracleQueries())
        .isEqualTo(BigInteger.valueOf(Long.MAX_VALUE).shiftLeft(1));
  }

  @Test
  void countsPrintBitZeroRightmost() {
    Counts counts = Counts.ofShots(3, 6, 1, 6);
    assertThat(counts.byBitString()).isEqualTo(Map.of("001", 1, "110", 2));
    assertThat(counts).isEqualTo(Counts.of(3, Map.of(6L, 2, 1L, 1, 0L, 0)));
    assertRefused(() -> Counts.ofShots(3, 8), "does not fit 3 bits");
    assertRefused(() -> Counts.ofSorted(3, new long[] {2, 1}, new int[] {1, 1}), "must ascend");
  }
}
