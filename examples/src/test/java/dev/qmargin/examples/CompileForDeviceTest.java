package dev.qmargin.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qmargin.qasm.Qasm;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class CompileForDeviceTest {
  @Test
  void printsAProgramForTheBestQubits() {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      CompileForDevice.main(new String[0]);
    } finally {
      System.setOut(original);
    }
    String program = printed.toString(UTF_8);
    assertThat(program).contains("// 3 two-qubit gates", "expected fidelity 0.97");
    assertThat(Qasm.read(program).circuit().measured()).containsExactlyInAnyOrder(2, 3, 4);
  }
}
