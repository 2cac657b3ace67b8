package dev.qmargin.checks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qmargin.api.Circuit;
import dev.qmargin.qasm.CircuitCompiler;
import dev.qmargin.qasm.CircuitCompiler.Keep;
import dev.qmargin.qasm.CompiledCircuit;
import dev.qmargin.qasm.Device;
import dev.qmargin.qasm.Dialect;
import dev.qmargin.qasm.Qasm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Compiles a vector or a QASM text, for the IBM device whose files are named or for none. */
final class CompileDriver {
  record Reply(String qasm, int twoQubitGates, double expectedFidelity) {}

  private static final Map<JsonNode, CircuitCompiler> COMPILERS = new HashMap<>();

  private CompileDriver() {}

  public static void main(String[] args) throws IOException {
    Driver.serve(CompileDriver::compile);
  }

  private static Reply compile(JsonNode request) throws IOException {
    Circuit source =
        request.has("vector")
            ? Circuit.preparing(Driver.JSON.treeToValue(request.get("vector"), double[].class))
            : Qasm.read(request.get("qasm").asText()).circuit();
    Keep keep = Keep.valueOf(request.get("keep").asText());
    CompiledCircuit compiled =
        request.has("device")
            ? compilerFor(request.get("device")).compile(source, keep)
            : CircuitCompiler.synthesize(source, keep);
    return new Reply(
        Qasm.write(compiled.circuit(), Dialect.valueOf(request.path("dialect").asText("QASM2"))),
        compiled.twoQubitGates(),
        compiled.expectedFidelity());
  }

  private static CircuitCompiler compilerFor(JsonNode files) throws IOException {
    if (!COMPILERS.containsKey(files)) {
      String configuration = Files.readString(Path.of(files.get(0).asText()));
      String properties = Files.readString(Path.of(files.get(1).asText()));
      COMPILERS.put(files, CircuitCompiler.forDevice(Device.fromIbm(configuration, properties)));
    }
    return COMPILERS.get(files);
  }
}
