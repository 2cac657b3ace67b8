package dev.qmargin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Operation;
import dev.qmargin.api.Repeat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QasmWriteTest {
  private static final Circuit SPARSE =
      Circuit.builder(6).ry(1.5e-7, 4).cx(4, 1).measure(List.of(4, 2)).build();

  @Test
  void writesPhysicalQubitsWithoutDeclaringThem() {
    assertThat(Qasm.write(SPARSE, Dialect.QASM3_PHYSICAL))
        .isEqualTo(
            """
            OPENQASM 3.0;
            include "stdgates.inc";
            bit[2] c;
            ry(1.5e-7) $4;
            cx $4, $1;
            c[0] = measure $4;
            c[1] = measure $2;
            """);
  }

  @Test
  void leavesBraketNoQubitWithoutAGate() {
    assertThat(Qasm.write(SPARSE, Dialect.BRAKET))
        .isEqualTo(
            """
            OPENQASM 3.0;
            bit[2] b;
            qubit[3] q;
            ry(1.5e-7) q[2];
            cnot q[2], q[0];
            rz(0.0) q[1];
            b[0] = measure q[2];
            b[1] = measure q[1];
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void writesTheSameInAnyLocale(String language) {
    Locale before = Locale.getDefault();
    String expected = Qasm.write(SPARSE, Dialect.QASM2);
    try {
      Locale.setDefault(Locale.forLanguageTag(language));
      assertThat(Qasm.write(SPARSE, Dialect.QASM2)).isEqualTo(expected);
      assertThat(Qasm.read(expected).circuit()).isEqualTo(SPARSE);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void refusesAnAstronomicalCircuit() {
    List<Operation> flip = List.of(Gate.of(GateType.H, 0));
    for (Operation huge :
        List.of(
            new Repeat(Long.MAX_VALUE, flip),
            new Repeat(3000, List.of(new Repeat(3000, flip))),
            new EstimateAmplitude(flip, List.of(Gate.of(GateType.Z, 0)), Circuit.range(1, 50)))) {
      assertThatThrownBy(() -> Qasm.write(Circuit.builder(51).add(huge).build(), Dialect.QASM3))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("limit of 5,000,000 gates");
    }
  }

  @Test
  void writesNothingForEndlessRepeatsOfNothing() {
    Operation nothing = new Repeat(0, List.of(Gate.of(GateType.H, 0)));
    Circuit circuit = Circuit.builder(1).add(new Repeat(Long.MAX_VALUE, List.of(nothing))).build();
    assertThat(Qasm.read(Qasm.write(circuit, Dialect.QASM2)).circuit().operations()).isEmpty();
  }
}
