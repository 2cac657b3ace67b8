package dev.qmargin.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Runs its body where all the control qubits are 1. Its decomposition needs no spare qubits. */
public record Controlled(List<Integer> controls, List<Operation> body) implements Operation {
  /** Refuses a body that acts on a control. */
  public Controlled {
    controls = Operations.register(controls);
    body = List.copyOf(body);
    Operations.distinct(Operations.concat(controls, Operations.qubitsOf(body)));
  }

  @Override
  public List<Integer> qubits() {
    return Operations.concat(controls, Operations.qubitsOf(body));
  }

  @Override
  public List<Operation> decompose() {
    List<Operation> steps = new ArrayList<>();
    for (Operation operation : body) {
      if (operation instanceof Gate gate) {
        steps.addAll(ControlledGates.of(controls, gate));
      } else if (operation instanceof Controlled inner) {
        steps.add(new Controlled(Operations.concat(controls, inner.controls), inner.body));
      } else if (operation instanceof Repeat repeat) {
        steps.add(new Repeat(repeat.times(), List.of(new Controlled(controls, repeat.body()))));
      } else if (operation instanceof OracleCall call) {
        steps.add(new OracleCall(call.queries(), List.of(new Controlled(controls, call.body()))));
      } else {
        steps.add(new Controlled(controls, operation.decompose()));
      }
    }
    return steps;
  }

  @Override
  public Controlled inverse() {
    return new Controlled(controls, Operations.inverse(body));
  }

  @Override
  public BigInteger oracleQueries() {
    return Operations.queries(body);
  }
}
