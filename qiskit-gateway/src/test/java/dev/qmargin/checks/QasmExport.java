package dev.qmargin.checks;

import static dev.qmargin.api.GateType.CX;
import static dev.qmargin.api.GateType.RY;
import static dev.qmargin.api.GateType.RZ;
import static dev.qmargin.api.GateType.Z;

import dev.qmargin.algorithms.quantum.AmplitudeAmplification;
import dev.qmargin.algorithms.quantum.MaximumFinding;
import dev.qmargin.algorithms.quantum.NormEstimation;
import dev.qmargin.algorithms.quantum.Oracle;
import dev.qmargin.algorithms.quantum.QuantumCounting;
import dev.qmargin.algorithms.quantum.StatePreparation;
import dev.qmargin.api.Amplify;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Fourier;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Inverse;
import dev.qmargin.api.MultiplexedRotation;
import dev.qmargin.api.Operation;
import dev.qmargin.api.OracleCall;
import dev.qmargin.api.PhaseOracle;
import dev.qmargin.api.Prepare;
import dev.qmargin.api.Repeat;
import dev.qmargin.api.TableLookup;
import dev.qmargin.qasm.Dialect;
import dev.qmargin.qasm.Qasm;
import java.io.IOException;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Exports a circuit for every gate, every structured operation and each of the primitives. */
public final class QasmExport {
  private static final int WIDTH = 4;

  record Case(String name, Amplitudes state, Map<Dialect, String> text) {}

  private QasmExport() {}

  public static void main(String[] args) throws IOException {
    Map<String, Circuit> circuits = new LinkedHashMap<>();
    for (GateType type : GateType.values()) {
      Gate gate =
          new Gate(
              type,
              List.of(3, 0, 2).subList(0, type.qubitCount()),
              List.of(0.7, -1.9, 2.3e-4).subList(0, type.angleCount()));
      circuits.put(type.name(), lopsided(gate, new Controlled(List.of(1), List.of(gate))));
    }
    for (Operation operation : structuredOperations()) {
      circuits.put(operation.getClass().getSimpleName(), lopsided(operation));
    }
    addPrimitives(circuits);
    Driver.serve(
        request ->
            circuits.entrySet().stream().map(e -> export(e.getKey(), e.getValue())).toList());
  }

  private static Case export(String name, Circuit circuit) {
    Map<Dialect, String> text = new EnumMap<>(Dialect.class);
    for (Dialect dialect : Dialect.values()) {
      text.put(dialect, Qasm.write(circuit, dialect));
    }
    return new Case(name, Amplitudes.of(circuit), text);
  }

  /** Starts from a complex state that no swap of qubits keeps, and measures out of order. */
  private static Circuit lopsided(Operation... operations) {
    Circuit.Builder builder = Circuit.builder(WIDTH);
    for (int qubit = 0; qubit < WIDTH; qubit++) {
      builder.add(
          new Gate(GateType.U, List.of(qubit), List.of(0.6 + qubit / 2.0, 1.0 + qubit, 0.0)));
    }
    return builder.cx(0, 2).addAll(List.of(operations)).measure(List.of(3, 0, 1)).build();
  }

  private static List<Operation> structuredOperations() {
    List<Operation> prepare = List.of(new Prepare(List.of(2, 0), new double[] {1, -2, 3, 5}));
    PhaseOracle oracle = new PhaseOracle(List.of(0, 2), BitSet.valueOf(new long[] {0b0010}));
    List<Operation> body = List.of(Gate.rotation(RY, 0.4, 2), Gate.of(CX, 2, 0));
    double[] angles = {0.3, -1.1, 2.9};
    List<Operation> operations =
        List.of(
            new Prepare(List.of(3, 0, 1), new double[] {1, -2, 0, 4, 0.5, -6, 7}),
            new MultiplexedRotation(RY, List.of(3, 1), 0, angles),
            oracle,
            new TableLookup(List.of(3, 0), List.of(2, 1), new long[] {1, 3, 0, 1}),
            new Repeat(3, body),
            new Controlled(
                List.of(3, 1),
                List.of(
                    new MultiplexedRotation(RZ, List.of(), 2, new double[] {0.8}), body.get(1))),
            new Fourier(List.of(2, 0, 3)),
            new Amplify(prepare, List.of(oracle), 2),
            new EstimateAmplitude(prepare, List.of(oracle), List.of(3, 1)),
            new OracleCall(1, body),
            new Inverse(new Fourier(List.of(1, 3, 0))));
    Set<Class<?>> covered = operations.stream().map(Object::getClass).collect(Collectors.toSet());
    for (Class<?> kind : Operation.class.getPermittedSubclasses()) {
      if (kind != Gate.class && !covered.contains(kind)) {
        throw new AssertionError("no case for " + kind);
      }
    }
    return operations;
  }

  private static void addPrimitives(Map<String, Circuit> circuits) {
    Oracle values = Oracle.table(new double[] {0.2, -0.9, 0.1, 0.5, 0.3, -0.4}, 1);
    circuits.put("MaximumFinding", MaximumFinding.circuit(values, 0.25, 1));
    circuits.put("StatePreparation", new StatePreparation(values, 0.9).circuit(1));
    circuits.put("QuantumCounting", QuantumCounting.circuit(values, v -> v < 0, 2));
    circuits.put(
        "AmplitudeAmplification",
        new AmplitudeAmplification(Circuit.preparing(5, -3, 1, 0.5), List.of(Gate.of(Z, 1)))
            .circuit(2));

    Oracle pair = Oracle.table(new double[] {0.3, -1}, 1);
    circuits.put("NormEstimation", NormEstimation.circuits(pair, 1, 0.9).get(0));

    long[] table = {2, 0, 3, 1};
    Operation lookUp = new TableLookup(List.of(0, 1), List.of(2, 3), table);
    Circuit compute =
        Circuit.builder(WIDTH)
            .add(new OracleCall(1, List.of(lookUp)))
            .measure(List.of(2, 3))
            .build();
    Oracle computed = Oracle.reversible(table.length, compute, i -> (double) table[i]);
    circuits.put("ReversibleOracle", new StatePreparation(computed, 3).circuit(1));
  }
}
