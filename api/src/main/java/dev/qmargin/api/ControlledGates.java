package dev.qmargin.api;

import static dev.qmargin.api.GateType.CCX;
import static dev.qmargin.api.GateType.CP;
import static dev.qmargin.api.GateType.CX;
import static dev.qmargin.api.GateType.CZ;
import static dev.qmargin.api.GateType.H;
import static dev.qmargin.api.GateType.P;
import static dev.qmargin.api.GateType.RY;
import static dev.qmargin.api.GateType.RZ;
import static dev.qmargin.api.GateType.S;
import static dev.qmargin.api.GateType.SX;
import static dev.qmargin.api.GateType.X;
import static java.lang.Math.PI;

import java.util.ArrayList;
import java.util.List;

/**
 * A standard gate under any number of controls, in a number of gates that is at most quadratic in
 * the controls. Each gate is a phase or an RZ in some basis, and only that core needs the controls.
 */
final class ControlledGates {
  /**
   * Up to here the 2^k CNOTs of a multiplexed rotation are fewer than those of the Toffoli ladders.
   */
  private static final int MULTIPLEXED_CONTROLS = 8;

  private ControlledGates() {}

  static List<Operation> of(List<Integer> controls, Gate gate) {
    int target = gate.qubit(gate.qubits().size() - 1);
    List<Integer> all = Operations.concat(controls, gate.qubits());
    return switch (gate.type()) {
      case X, CX, CCX -> flip(all);
      case Y -> inBasis(Gate.of(S, target).inverse(), flip(all));
      case H -> inBasis(Gate.rotation(RY, -PI / 4, target), phase(PI, all));
      case Z, CZ -> phase(PI, all);
      case S -> phase(PI / 2, all);
      case SDG -> phase(-PI / 2, all);
      case T -> phase(PI / 4, all);
      case TDG -> phase(-PI / 4, all);
      case P, CP -> phase(gate.angle(0), all);
      case SX -> inBasis(Gate.of(H, target), phase(PI / 2, all));
      case SXDG -> inBasis(Gate.of(H, target), phase(-PI / 2, all));
      case RZ -> rotateZ(gate.angle(0), controls, target);
      case RX -> inBasis(Gate.of(H, target), rotateZ(gate.angle(0), controls, target));
      case RY -> inBasis(Gate.of(SX, target), rotateZ(gate.angle(0), controls, target));
      case U ->
          List.of(
              new Controlled(
                  controls,
                  List.of(
                      Gate.rotation(P, gate.angle(2), target),
                      Gate.rotation(RY, gate.angle(0), target),
                      Gate.rotation(P, gate.angle(1), target))));
      case SWAP -> inBasis(Gate.of(CX, target, gate.qubit(0)), flip(all));
      case ECR ->
          Operations.concat(
              phase(-PI / 4, controls),
              List.of(
                  new Controlled(
                      controls,
                      List.of(
                          Gate.of(S, gate.qubit(0)),
                          Gate.of(SX, target),
                          Gate.of(CX, gate.qubit(0), target),
                          Gate.of(X, gate.qubit(0))))));
    };
  }

  private static List<Operation> inBasis(Gate change, List<Operation> core) {
    return Operations.concat(Operations.concat(List.of(change), core), List.of(change.inverse()));
  }

  /** Flips the last qubit where all the others are 1. */
  private static List<Operation> flip(List<Integer> qubits) {
    if (qubits.size() <= 3) {
      return List.of(new Gate(qubits.size() == 2 ? CX : CCX, qubits, List.of()));
    }
    return inBasis(Gate.of(H, qubits.get(qubits.size() - 1)), phase(PI, qubits));
  }

  /** Multiplies by e^(i angle) where all the qubits are 1. */
  private static List<Operation> phase(double angle, List<Integer> qubits) {
    int last = qubits.size() - 1;
    if (last == 1 && angle == PI) {
      return List.of(new Gate(CZ, qubits, List.of()));
    }
    if (last <= 1) {
      return List.of(new Gate(last == 0 ? P : CP, qubits, List.of(angle)));
    }
    List<Integer> rest = qubits.subList(0, last);
    return Operations.concat(rotateZ(angle, rest, qubits.get(last)), phase(angle / 2, rest));
  }

  private static List<Operation> rotateZ(double angle, List<Integer> controls, int target) {
    if (controls.size() <= MULTIPLEXED_CONTROLS) {
      double[] angles = new double[1 << controls.size()];
      angles[angles.length - 1] = angle;
      return List.of(new MultiplexedRotation(RZ, controls, target, angles));
    }
    // The four quarter turns add up only if both halves flip the target; each half borrows the
    // other.
    List<Integer> low = controls.subList(0, controls.size() / 2);
    List<Integer> high = controls.subList(low.size(), controls.size());
    List<Operation> half = new ArrayList<>(ladder(low, target, high));
    half.add(Gate.rotation(RZ, -angle / 4, target));
    half.addAll(ladder(high, target, low));
    half.add(Gate.rotation(RZ, angle / 4, target));
    return Operations.concat(half, half);
  }

  /** A many-controlled X that borrows qubits in any state (Barenco and others, 1995, Lemma 7.2). */
  private static List<Operation> ladder(
      List<Integer> controls, int target, List<Integer> borrowed) {
    int last = controls.size() - 1;
    List<Operation> down = new ArrayList<>();
    for (int i = last - 1; i >= 2; i--) {
      down.add(Gate.of(CCX, controls.get(i), borrowed.get(i - 2), borrowed.get(i - 1)));
    }
    List<Operation> pass = new ArrayList<>();
    pass.add(Gate.of(CCX, controls.get(last), borrowed.get(last - 2), target));
    pass.addAll(down);
    pass.add(Gate.of(CCX, controls.get(0), controls.get(1), borrowed.get(0)));
    pass.addAll(Operations.inverse(down));
    return Operations.concat(pass, pass);
  }
}
