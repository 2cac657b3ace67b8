package dev.qmargin.qasm.internal.compile;

import static java.lang.Math.PI;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Gate;
import dev.qmargin.qasm.internal.gates.Steps;
import dev.qmargin.qasm.internal.gates.Turn;

/** Rewrites standard gates as one-qubit gates and CZ. */
final class Lowering {
  private static final int MAX_GATES = 5_000_000;
  private static final Turn T = Turn.rz(PI / 4);

  private Lowering() {}

  static void add(Gate gate, Steps steps) {
    if (steps.list().size() > MAX_GATES) {
      throw new BadInputException("the circuit expands to more than " + MAX_GATES + " gates");
    }
    int a = gate.qubit(0);
    int b = gate.qubit(gate.qubits().size() - 1);
    switch (gate.type()) {
      case H -> steps.turn(a, Turn.H);
      case X -> steps.turn(a, Turn.X);
      case Y -> steps.turn(a, Turn.Y);
      case Z -> steps.turn(a, Turn.Z);
      case S -> steps.turn(a, Turn.S);
      case SDG -> steps.turn(a, Turn.S.inverse());
      case T -> steps.turn(a, T);
      case TDG -> steps.turn(a, T.inverse());
      case SX -> steps.turn(a, Turn.SX);
      case SXDG -> steps.turn(a, Turn.SX.inverse());
      case RX -> steps.turn(a, Turn.rx(gate.angle(0)));
      case RY -> steps.ry(a, gate.angle(0));
      case RZ, P -> steps.turn(a, Turn.rz(gate.angle(0)));
      case U ->
          steps.turn(
              a, Turn.rz(gate.angle(2)).then(Turn.ry(gate.angle(0))).then(Turn.rz(gate.angle(1))));
      case CX -> steps.cx(a, b);
      case CZ -> steps.cz(a, b);
      case CP -> controlledPhase(gate.angle(0), a, b, steps);
      case SWAP -> steps.swap(a, b);
      case ECR -> steps.turn(a, Turn.S).turn(b, Turn.SX).cx(a, b).turn(a, Turn.X);
      case CCX -> toffoli(a, gate.qubit(1), b, steps);
    }
  }

  private static void controlledPhase(double angle, int a, int b, Steps steps) {
    if (Turn.rz(angle).isIdentity()) {
      return;
    }
    if (Turn.rz(angle - PI).isIdentity()) {
      steps.cz(a, b);
      return;
    }
    Turn half = Turn.rz(angle / 2);
    steps.turn(a, half).turn(b, half).cx(a, b).turn(b, half.inverse()).cx(a, b);
  }

  private static void toffoli(int a, int b, int target, Steps steps) {
    steps.turn(target, Turn.H);
    steps.cx(b, target).turn(target, T.inverse()).cx(a, target).turn(target, T);
    steps.cx(b, target).turn(target, T.inverse()).cx(a, target).turn(target, T);
    steps.turn(target, Turn.H);
    controlledPhase(PI / 2, a, b, steps);
  }
}
