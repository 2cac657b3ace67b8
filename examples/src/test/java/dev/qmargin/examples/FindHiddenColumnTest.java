package dev.qmargin.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class FindHiddenColumnTest {
  @Test
  void bothAlgorithmsFindIt() {
    PrintStream console = System.out;
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (PrintStream capture = new PrintStream(text, true, UTF_8)) {
      System.setOut(capture);
      FindHiddenColumn.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    assertThat(text.toString(UTF_8)).contains("paper found column 5", "classical found column 5");
  }
}
