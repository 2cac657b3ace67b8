package dev.qmargin.checks;

import dev.qmargin.qasm.Qasm;
import java.io.IOException;

/** Answers the text of a program with its state. */
public final class QasmImport {
  private QasmImport() {}

  public static void main(String[] args) throws IOException {
    Driver.serve(text -> Amplitudes.of(Qasm.read(text.asText()).circuit()));
  }
}
