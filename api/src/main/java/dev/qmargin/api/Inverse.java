package dev.qmargin.api;

import java.math.BigInteger;
import java.util.List;

/**
 * Undoes an operation that has no simpler inverse of its own. Obtained from {@link
 * Operation#inverse()}.
 */
public record Inverse(Operation operation) implements Operation {
  @Override
  public List<Integer> qubits() {
    return operation.qubits();
  }

  @Override
  public List<Operation> decompose() {
    return Operations.inverse(operation.decompose());
  }

  @Override
  public Operation inverse() {
    return operation;
  }

  @Override
  public BigInteger oracleQueries() {
    return operation.oracleQueries();
  }
}
