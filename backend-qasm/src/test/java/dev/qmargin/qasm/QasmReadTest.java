package dev.qmargin.qasm;

import static dev.qmargin.api.GateType.CX;
import static dev.qmargin.api.GateType.H;
import static dev.qmargin.api.GateType.RX;
import static dev.qmargin.api.GateType.RZ;
import static dev.qmargin.api.GateType.SDG;
import static dev.qmargin.api.GateType.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Backends;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.Counts;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Operation;
import dev.qmargin.api.QuantumBackend;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QasmReadTest {
  private static final String TWO = "OPENQASM 2.0; include \"qelib1.inc\";";
  private static final String THREE = "OPENQASM 3.0; include \"stdgates.inc\";";

  private static List<Operation> operations(String text) {
    return Qasm.read(text).circuit().operations();
  }

  private static Map<String, Integer> run(String text) {
    QasmProgram program = Qasm.read(text).withoutIdleQubits();
    try (QuantumBackend sim = Backends.open("sim", Map.of())) {
      return program.byRegister(sim.run(program.circuit(), 5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1 - 2 - 3, -4",
    "2, 1/2/4, 0.125",
    "2, -2^2, -4",
    "2, 2^3^2, 512",
    "2, 2^-1 + .5e1*2., 10.5",
    "2, ln(exp(2)) * sqrt(9) - cos(pi), 7",
    "3, 2**3 / 4, 2",
    "3, τ / π + arcsin(0), 2",
    "3, 1.0/2, 0.5"
  })
  void evaluatesExpressions(int version, String expression, double value) {
    String header = version == 2 ? TWO : THREE;
    Gate gate = (Gate) operations(header + "qreg q[1]; rx(" + expression + ") q;").get(0);
    assertThat(gate.angle(0)).isCloseTo(value, within(1e-14));
  }

  @Test
  void evaluatesALongChainWithoutADeepStack() {
    assertThat(
            operations(
                THREE + "qubit q; gate g(t) a { rx(t" + "+t".repeat(20_000) + ") a; } g(1) q;"))
        .containsExactly(Gate.rotation(RX, 20_001, 0));
  }

  @Test
  void broadcastsOverRegistersInTheOrderOfDeclaration() {
    assertThat(operations(TWO + "qreg b[2]; qreg a[2]; h a; cx b, a; cx a[1], b; barrier a, b[0];"))
        .containsExactly(
            Gate.of(H, 2),
            Gate.of(H, 3),
            Gate.of(CX, 0, 2),
            Gate.of(CX, 1, 3),
            Gate.of(CX, 3, 0),
            Gate.of(CX, 3, 1));
  }

  @Test
  void appliesModifiersToWholeDefinitions() {
    String gate = THREE + "qubit[2] q; gate g(t) a { s a; rz(t/2) a; gphase(t); }";
    assertThat(operations(gate + "inv @ pow(2) @ g(1) q[1];"))
        .containsExactly(
            Gate.rotation(RZ, -0.5, 1),
            Gate.of(SDG, 1),
            Gate.rotation(RZ, -0.5, 1),
            Gate.of(SDG, 1));
    assertThat(operations(gate + "negctrl @ inv @ g(1) q[0], q[1];"))
        .containsExactly(
            Gate.of(X, 0),
            Gate.rotation(GateType.P, -1, 0),
            new Controlled(List.of(0), List.of(Gate.rotation(RZ, -0.5, 1))),
            new Controlled(List.of(0), List.of(Gate.of(SDG, 1))),
            Gate.of(X, 0));
  }

  @Test
  void prefersTheProgramsOwnDefinitionOfALaterAddition() {
    assertThat(operations(TWO + "gate swap a, b { h b; } qreg q[2]; swap q[0], q[1];"))
        .containsExactly(Gate.of(H, 1));
  }

  @Test
  void takesTheKeywordsOfVersion3AsNamesInVersion2() {
    assertThat(run(TWO + "qreg input[1]; creg output[1]; x input; measure input -> output;"))
        .isEqualTo(Map.of("1", 5));
  }

  @Test
  void keysCountsByRegisterWithUnwrittenRepeatedAndOverwrittenBits() {
    String program =
        """
        qubit[3] q; bit[3] low; bit lone; bit[2] high;
        reset q; x q[2]; delay[4.5us] q[2];
        low[0] = measure q[2]; low[0] = measure q[0];
        low[1] = measure q[2]; measure q[2] -> high[1];
        x q[1]; barrier; lone = measure q[1];
        """;
    assertThat(run(THREE + program)).isEqualTo(Map.of("10 1 010", 5));
  }

  @Test
  void measuresEveryQubitIfTheProgramMeasuresNone() {
    String text = THREE + "qubit[3] q; bit c; x q[0];";
    assertThat(Qasm.read(text).hasMeasurement()).isFalse();
    assertThat(run(text)).isEqualTo(Map.of("001", 5));
  }

  @Test
  void keepsPhysicalNumbersUntilAskedToDropIdleQubits() {
    String text = THREE + "bit[2] c; x $140; ctrl @ x $140, $7; c[1] = measure $7;";
    assertThat(Qasm.read(text).circuit().width()).isEqualTo(141);
    assertThat(Qasm.read(text).circuit().measured()).containsExactly(7);
    assertThat(Qasm.read(text).withoutIdleQubits().circuit().width()).isEqualTo(2);
    assertThat(run(text)).isEqualTo(Map.of("10", 5));
  }

  @Test
  void refusesTheCountsOfAnotherCircuit() {
    assertThatThrownBy(() -> Qasm.read("qubit[2] q;").byRegister(Counts.ofShots(3, 1)))
        .isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void readsFilesAsWindowsSavesThem(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "// Größe\r\n" + TWO + "\r\nqreg q[1];\r\nh q;\r\n";
    assertThat(Qasm.read(new ByteArrayInputStream(text.getBytes(charset))).circuit().operations())
        .containsExactly(Gate.of(H, 0));
  }
}
