package dev.qmargin.cli;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Counts;
import dev.qmargin.qasm.Qasm;
import dev.qmargin.qasm.QasmProgram;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Run an OpenQASM circuit, and count its outcomes.",
    description =
        "Outcomes are written as Qiskit writes them: bit 0 is rightmost, and a space parts the"
            + " classical registers.",
    footer = {
      "  qmargin run examples/data/ghz.qasm --shots 1000",
      "  qmargin run circuit.qasm --backend qiskit -B device=fake_fez --json"
    })
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A program in OpenQASM 2 or 3, or - for standard input.")
  Path file = Path.of("");

  @Option(
      names = "--shots",
      order = 62,
      paramLabel = "N",
      description = "How often to run the circuit. Default: 1024.")
  Integer shots = 1024;

  @Mixin BackendFlags backendFlags = new BackendFlags();
  @Mixin RunDirFlag runDir = new RunDirFlag();
  @Mixin EmitQasmFlag emitQasm = new EmitQasmFlag();
  @Mixin JsonFlag json = new JsonFlag();

  @Override
  void run(Invocation call) {
    Terminal terminal = call.terminal();
    if (shots < 1) {
      throw new BadInputException("--shots must be at least 1, not " + shots);
    }
    QasmProgram program = TextInput.read(file, terminal, Qasm::read).withoutIdleQubits();
    if (!program.hasMeasurement()) {
      terminal.note("The program measures nothing, so every qubit is measured at its end.");
    }
    emitQasm.makeFolder(call);

    Long seed = backendFlags.seed;
    Counts counts =
        Session.withBackend(
            call,
            backendFlags,
            seed == null ? OptionalLong.empty() : OptionalLong.of(seed),
            backend -> emitQasm.wrap(backend).run(program.circuit(), shots));

    Map<String, Integer> keyed = program.byRegister(counts);
    if (json.wanted) {
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("counts", keyed);
      keys.put("shots", counts.shots());
      json.print(terminal, keys);
    } else {
      int digits = Collections.max(keyed.values()).toString().length();
      String line = "%s  %" + digits + "d  %6.2f%%";
      PrintWriter out = terminal.out();
      keyed.forEach(
          (key, count) ->
              out.println(Words.format(line, key, count, 100.0 * count / counts.shots())));
    }
  }
}
