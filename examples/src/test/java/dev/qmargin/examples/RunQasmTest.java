package dev.qmargin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RunQasmTest {
  @Test
  void printsTheCountsAndTheProgramForBraket() {
    Path ghz = Path.of(System.getProperty("qmargin.root"), "examples", "data", "ghz.qasm");
    assertThat(Printed.by(() -> RunQasm.main(new String[] {ghz.toString()})))
        .containsPattern("^\\{000=7\\d\\d, 111=2\\d\\d}")
        .contains("cnot q[1], q[2];", "b[2] = measure q[2];");
  }
}
