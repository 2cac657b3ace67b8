package dev.qmargin.examples;

import dev.qmargin.api.Circuit;
import dev.qmargin.api.GateType;
import dev.qmargin.qasm.CircuitCompiler;
import dev.qmargin.qasm.CircuitCompiler.Keep;
import dev.qmargin.qasm.CompiledCircuit;
import dev.qmargin.qasm.Device;
import dev.qmargin.qasm.Dialect;
import dev.qmargin.qasm.Qasm;
import java.util.Locale;
import java.util.Set;

/** Prepares a vector on the best qubits of a small device, and prints the native OpenQASM. */
public final class CompileForDevice {
  private CompileForDevice() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // For an IBM device, use Device.fromIbm(configurationJson, propertiesJson).
    Device device =
        Device.builder("a line of five", 5)
            .nativeGates(Set.of(GateType.CZ, GateType.RZ, GateType.SX, GateType.X))
            .coupling(0, 1, 0.08)
            .coupling(1, 2, 0.02)
            .coupling(2, 3, 0.01)
            .coupling(3, 4, 0.01)
            .build();

    Circuit source = Circuit.preparing(3, 1, -4, 1, 5, -9, 2, 6);
    CompiledCircuit compiled = CircuitCompiler.forDevice(device).compile(source, Keep.STATE);

    System.out.print(Qasm.write(compiled.circuit(), Dialect.QASM3_PHYSICAL));
    System.out.printf(
        Locale.ROOT,
        "// %d two-qubit gates, depth %d, expected fidelity %.2f%n",
        compiled.twoQubitGates(),
        compiled.depth(),
        compiled.expectedFidelity());
  }
}
