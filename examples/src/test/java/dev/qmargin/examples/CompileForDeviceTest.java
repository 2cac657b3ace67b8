package dev.qmargin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qmargin.qasm.Qasm;
import org.junit.jupiter.api.Test;

class CompileForDeviceTest {
  @Test
  void printsAProgramForTheBestQubits() {
    String program = Printed.by(() -> CompileForDevice.main(new String[0]));
    assertThat(program).contains("// 3 two-qubit gates", "expected fidelity 0.97");
    assertThat(Qasm.read(program).circuit().measured()).containsExactlyInAnyOrder(2, 3, 4);
  }
}
