package dev.qmargin.api;

import java.math.BigInteger;
import java.util.List;

/**
 * Runs its body, and charges each execution as a number of queries to the input, on top of any
 * calls inside it.
 */
public record OracleCall(long queries, List<Operation> body) implements Operation {
  /** Refuses a negative charge. */
  public OracleCall {
    if (queries < 0) {
      throw new BadInputException("an oracle call cannot cost " + queries + " queries");
    }
    body = List.copyOf(body);
  }

  @Override
  public List<Integer> qubits() {
    return Operations.qubitsOf(body);
  }

  @Override
  public List<Operation> decompose() {
    return body;
  }

  @Override
  public OracleCall inverse() {
    return new OracleCall(queries, Operations.inverse(body));
  }

  @Override
  public BigInteger oracleQueries() {
    return Operations.queries(body).add(BigInteger.valueOf(queries));
  }
}
