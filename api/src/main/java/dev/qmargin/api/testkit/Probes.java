package dev.qmargin.api.testkit;

import static dev.qmargin.api.testkit.Probe.certain;
import static java.lang.Math.PI;

import dev.qmargin.api.Amplify;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Fourier;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.MultiplexedRotation;
import dev.qmargin.api.Operation;
import dev.qmargin.api.OracleCall;
import dev.qmargin.api.PhaseOracle;
import dev.qmargin.api.Prepare;
import dev.qmargin.api.Repeat;
import dev.qmargin.api.TableLookup;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Circuits whose outcomes are known in closed form, and lopsided so that a mix-up shows. */
final class Probes {
  private static final List<Integer> PAIR = List.of(0, 1);

  private Probes() {}

  static List<Probe> bitOrder() {
    return List.of(
        certain("X on qubit 0", Circuit.builder(3).x(0), 0b001),
        certain("X on qubits 1 and 2", Circuit.builder(3).x(1).x(2), 0b110),
        certain("no gates", Circuit.builder(1), 0),
        certain("reordered measurement", Circuit.builder(3).x(0).measure(List.of(2, 0, 1)), 0b010),
        certain("partial measurement", Circuit.builder(3).h(1).x(2).measure(List.of(2, 0)), 0b01),
        certain("CX from 2 to 0", Circuit.builder(3).x(2).cx(2, 0).cx(1, 2), 0b101));
  }

  static List<Probe> amplitudes() {
    return List.of(
        new Probe("RY", Circuit.builder(1).ry(PI / 3, 0).build(), Map.of(0, 0.75, 1, 0.25)),
        new Probe(
            "entangled pair",
            Circuit.builder(3).ry(2 * PI / 3, 1).cx(1, 2).build(),
            Map.of(0b000, 0.25, 0b110, 0.75)),
        new Probe(
            "Prepare",
            Circuit.preparing(1, 5, 0, -1, 1, 0, 2),
            Map.of(0, 1 / 32.0, 1, 25 / 32.0, 3, 1 / 32.0, 4, 1 / 32.0, 6, 4 / 32.0)));
  }

  static List<Probe> gates() {
    return Arrays.stream(GateType.values()).map(Probes::undone).toList();
  }

  /** On a state that no gate leaves alone, a gate is undone by RY, RZ and CX; 1 is left. */
  private static Probe undone(GateType type) {
    int width = type.qubitCount();
    Circuit.Builder tilt = Circuit.builder(width);
    for (int qubit = 0; qubit < width; qubit++) {
      tilt.ry(1.2 + 0.4 * qubit, qubit).rz(0.8 + 1.7 * qubit, qubit);
    }
    List<Integer> qubits = Circuit.range(0, width);
    List<Double> angles = List.of(1.9, 0.7, -2.3).subList(0, type.angleCount());
    Gate gate = new Gate(type, qubits, angles);
    Circuit.Builder circuit = Circuit.builder(width).ry(PI, 0).addAll(tilt.build().operations());
    circuit.add(gate).addAll(rebuilt(gate).build().inverse().operations());
    return certain(type.name(), circuit.addAll(tilt.build().inverse().operations()), 1);
  }

  /** The gate up to a global phase. */
  private static Circuit.Builder rebuilt(Gate gate) {
    Circuit.Builder c = Circuit.builder(gate.qubits().size());
    return switch (gate.type()) {
      case H -> c.rz(PI, 0).ry(PI / 2, 0);
      case X -> aboutX(c, PI, 0);
      case Y -> c.ry(PI, 0);
      case Z -> c.rz(PI, 0);
      case S -> c.rz(PI / 2, 0);
      case SDG -> c.rz(-PI / 2, 0);
      case T -> c.rz(PI / 4, 0);
      case TDG -> c.rz(-PI / 4, 0);
      case SX -> aboutX(c, PI / 2, 0);
      case SXDG -> aboutX(c, -PI / 2, 0);
      case RX -> aboutX(c, gate.angle(0), 0);
      case RY -> aboutX(c.rz(-PI / 2, 0), gate.angle(0), 0).rz(PI / 2, 0);
      case RZ, P -> aboutX(c.ry(PI / 2, 0), gate.angle(0), 0).ry(-PI / 2, 0);
      case U -> c.rz(gate.angle(2), 0).ry(gate.angle(0), 0).rz(gate.angle(1), 0);
      case CX -> c.ry(PI / 2, 0).ry(-PI / 2, 1).cx(1, 0).ry(-PI / 2, 0).ry(PI / 2, 1);
      case CZ -> phase(c, PI, 0, 1);
      case CP -> phase(c, gate.angle(0), 0, 1);
      case SWAP -> c.cx(0, 1).cx(1, 0).cx(0, 1);
      case ECR -> aboutX(aboutX(c.rz(PI / 2, 0), PI / 2, 1).cx(0, 1), PI, 0);
      case CCX -> {
        phase(c.ry(-PI / 2, 2), PI / 2, 1, 2).cx(0, 1);
        phase(c, -PI / 2, 1, 2).cx(0, 1);
        yield phase(c, PI / 2, 0, 2).ry(PI / 2, 2);
      }
    };
  }

  private static Circuit.Builder aboutX(Circuit.Builder c, double angle, int qubit) {
    return c.ry(-PI / 2, qubit).rz(angle, qubit).ry(PI / 2, qubit);
  }

  private static Circuit.Builder phase(Circuit.Builder c, double angle, int a, int b) {
    return c.rz(angle / 2, a).rz(angle / 2, b).cx(a, b).rz(-angle / 2, b).cx(a, b);
  }

  static List<Probe> structured() {
    List<Operation> spread = List.of(Gate.of(GateType.H, 0), Gate.of(GateType.H, 1));
    List<Operation> markTwo = List.of(new PhaseOracle(PAIR, BitSet.valueOf(new long[] {1 << 2})));
    List<Operation> third = List.of(Gate.rotation(GateType.RY, PI / 3, 1));
    Operation estimate =
        new EstimateAmplitude(
            List.of(Gate.of(GateType.H, 2)), List.of(Gate.of(GateType.Z, 2)), PAIR);
    return List.of(
        certain(
            "MultiplexedRotation",
            Circuit.builder(3)
                .x(0)
                .add(new MultiplexedRotation(GateType.RY, PAIR, 2, new double[] {0, PI, 0, 1})),
            0b101),
        certain(
            "TableLookup",
            Circuit.builder(3)
                .x(0)
                .add(new TableLookup(List.of(0), List.of(1, 2), new long[] {2, 1})),
            0b011),
        certain(
            "Controlled Repeat",
            Circuit.builder(2).x(0).add(new Controlled(List.of(0), List.of(new Repeat(3, third)))),
            0b11),
        certain(
            "inverse Fourier",
            Circuit.builder(2)
                .addAll(spread)
                .rz(PI / 2, 0)
                .rz(PI, 1)
                .add(new Fourier(PAIR).inverse()),
            0b01),
        certain(
            "inverse Prepare",
            Circuit.builder(2)
                .ry(2 * Math.atan2(-4, 3), 0)
                .add(new Prepare(PAIR, new double[] {3, -4}).inverse())
                .x(1),
            0b10),
        certain(
            "Amplify with a PhaseOracle",
            Circuit.builder(2).add(new Amplify(spread, List.of(new OracleCall(1, markTwo)), 1)),
            0b10),
        new Probe(
            "EstimateAmplitude",
            Circuit.builder(3).add(estimate).measure(PAIR).build(),
            Map.of(1, 0.5, 3, 0.5)));
  }
}
