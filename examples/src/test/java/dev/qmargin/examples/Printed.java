package dev.qmargin.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.function.Executable;

/** Captures an example's standard output. */
final class Printed {
  private Printed() {}

  static String by(Executable example) {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Assertions.assertDoesNotThrow(example);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8);
  }
}
