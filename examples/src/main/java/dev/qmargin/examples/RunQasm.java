package dev.qmargin.examples;

import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.qasm.Dialect;
import dev.qmargin.qasm.Qasm;
import dev.qmargin.qasm.QasmProgram;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Reads an OpenQASM file, runs it, and writes it again for Amazon Braket. */
public final class RunQasm {
  private RunQasm() {}

  /** Takes the file, such as examples/data/ghz.qasm. */
  public static void main(String[] args) throws IOException {
    QasmProgram program;
    try (InputStream in = Files.newInputStream(Path.of(args[0]))) {
      program = Qasm.read(in).withoutIdleQubits();
    }

    try (QuantumBackend backend = Backends.open("sim", Map.of("seed", "1"))) {
      System.out.println(program.byRegister(backend.run(program.circuit(), 1000)));
    }
    System.out.print(Qasm.write(program.circuit(), Dialect.BRAKET));
  }
}
