package dev.qmargin.qasm.internal.write;

import static dev.qmargin.api.GateType.CX;
import static dev.qmargin.api.GateType.ECR;
import static dev.qmargin.api.GateType.H;
import static dev.qmargin.api.GateType.RX;
import static dev.qmargin.api.GateType.RY;
import static dev.qmargin.api.GateType.RZ;
import static dev.qmargin.api.GateType.S;
import static dev.qmargin.api.GateType.SWAP;
import static dev.qmargin.api.GateType.SX;
import static dev.qmargin.api.GateType.SXDG;
import static dev.qmargin.api.GateType.T;
import static dev.qmargin.api.GateType.TDG;
import static dev.qmargin.api.GateType.X;
import static java.lang.Math.PI;

import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.qasm.Dialect;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Which gates each dialect has, what it calls them, and how it gets the others. */
final class Vocabulary {
  private static final Map<GateType, String> QASM2_NAMES =
      Map.of(GateType.P, "u1", GateType.U, "u3", GateType.CP, "cu1");
  private static final Map<GateType, String> QASM3_NAMES = Map.of(GateType.U, "U");
  private static final Map<GateType, String> BRAKET_NAMES =
      Map.of(GateType.SDG, "si", TDG, "ti", CX, "cnot");

  private Vocabulary() {}

  static String name(GateType type, Dialect dialect) {
    Map<GateType, String> names =
        switch (dialect) {
          case QASM2 -> QASM2_NAMES;
          case QASM3, QASM3_PHYSICAL -> QASM3_NAMES;
          case BRAKET -> BRAKET_NAMES;
        };
    return names.getOrDefault(type, type.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Defines the gates in use that the dialect's library lacks, exactly, global phase included. A
   * device's native gates thus keep their names.
   */
  static String definitions(Set<GateType> used, Dialect dialect) {
    StringBuilder text = new StringBuilder();
    if (used.contains(SX) && dialect == Dialect.QASM2) {
      text.append("gate sx a { h a; s a; h a; }\n");
    }
    if (used.contains(SXDG)) {
      text.append("gate sxdg a { h a; sdg a; h a; }\n");
    }
    if (used.contains(ECR)) {
      text.append("gate ecr a, b { rz(pi/2) a; h b; s b; h b; cx a, b; x a; }\n");
    }
    return text.toString();
  }

  /** The gate itself if the dialect has it or defines it, and otherwise gates that it has. */
  static List<Gate> spell(Gate gate, Dialect dialect) {
    if (dialect == Dialect.BRAKET) {
      return spellForBraket(gate);
    }
    if (dialect == Dialect.QASM2 && gate.type() == SWAP) {
      Gate forward = Gate.of(CX, gate.qubit(0), gate.qubit(1));
      return List.of(forward, Gate.of(CX, gate.qubit(1), gate.qubit(0)), forward);
    }
    return List.of(gate);
  }

  private static List<Gate> spellForBraket(Gate gate) {
    int first = gate.qubit(0);
    int last = gate.qubit(gate.qubits().size() - 1);
    return switch (gate.type()) {
      case H, X, Y, Z, S, SDG, T, TDG, RX, RY, RZ, CX, SWAP -> List.of(gate);
      case SX -> List.of(Gate.rotation(RX, PI / 2, first));
      case SXDG -> List.of(Gate.rotation(RX, -PI / 2, first));
      case P -> List.of(Gate.rotation(RZ, gate.angle(0), first));
      case U ->
          List.of(
              Gate.rotation(RZ, gate.angle(2), first),
              Gate.rotation(RY, gate.angle(0), first),
              Gate.rotation(RZ, gate.angle(1), first));
      case CZ -> List.of(Gate.of(H, last), Gate.of(CX, first, last), Gate.of(H, last));
      case CP ->
          List.of(
              Gate.rotation(RZ, gate.angle(0) / 2, first),
              Gate.rotation(RZ, gate.angle(0) / 2, last),
              Gate.of(CX, first, last),
              Gate.rotation(RZ, -gate.angle(0) / 2, last),
              Gate.of(CX, first, last));
      case ECR ->
          List.of(
              Gate.of(S, first),
              Gate.rotation(RX, PI / 2, last),
              Gate.of(CX, first, last),
              Gate.of(X, first));
      case CCX -> toffoli(first, gate.qubit(1), last);
    };
  }

  private static List<Gate> toffoli(int a, int b, int target) {
    return List.of(
        Gate.of(H, target),
        Gate.of(CX, b, target),
        Gate.of(TDG, target),
        Gate.of(CX, a, target),
        Gate.of(T, target),
        Gate.of(CX, b, target),
        Gate.of(TDG, target),
        Gate.of(CX, a, target),
        Gate.of(T, target),
        Gate.of(H, target),
        Gate.of(T, a),
        Gate.of(T, b),
        Gate.of(CX, a, b),
        Gate.of(TDG, b),
        Gate.of(CX, a, b));
  }
}
