package dev.qmargin.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The iterate that amplification and estimation share. */
final class Grover {
  private Grover() {}

  /**
   * One iterate under the given controls, if any. A and its inverse cancel by themselves, so they
   * need none.
   */
  static List<Operation> iterate(
      List<Operation> prepare, List<Operation> marker, List<Integer> controls) {
    List<Integer> register = Operations.qubitsOf(prepare);
    int first = register.get(0);
    List<Operation> flips =
        register.stream().<Operation>map(qubit -> Gate.of(GateType.X, qubit)).toList();
    List<Operation> steps = new ArrayList<>(under(controls, marker));
    steps.addAll(Operations.inverse(prepare));
    steps.addAll(flips);
    steps.addAll(
        under(
            Operations.concat(controls, register.subList(1, register.size())),
            List.of(Gate.of(GateType.Z, first))));
    steps.addAll(flips);
    // That was 1 - 2|0><0|; the iterate needs its negative.
    steps.add(
        controls.isEmpty()
            ? Gate.rotation(GateType.RZ, 2 * Math.PI, first)
            : Gate.of(GateType.Z, controls.get(0)));
    steps.addAll(prepare);
    return steps;
  }

  static BigInteger queries(List<Operation> prepare, List<Operation> marker, BigInteger iterates) {
    BigInteger once = Operations.queries(prepare);
    return once.shiftLeft(1).add(Operations.queries(marker)).multiply(iterates).add(once);
  }

  private static List<Operation> under(List<Integer> controls, List<Operation> body) {
    return controls.isEmpty() ? body : List.of(new Controlled(controls, body));
  }
}
