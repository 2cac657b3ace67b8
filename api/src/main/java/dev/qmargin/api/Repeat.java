package dev.qmargin.api;

import java.math.BigInteger;
import java.util.List;

/** Runs its body a number of times, without storing the copies. */
public record Repeat(long times, List<Operation> body) implements Operation {
  /** Refuses a negative count. */
  public Repeat {
    if (times < 0) {
      throw new BadInputException("cannot repeat " + times + " times");
    }
    body = List.copyOf(body);
  }

  @Override
  public List<Integer> qubits() {
    return Operations.qubitsOf(body);
  }

  /** Halves the count, so that a step stays small however large the count is. */
  @Override
  public List<Operation> decompose() {
    if (times <= 1) {
      return times == 0 ? List.of() : body;
    }
    return List.of(new Repeat(times / 2, body), new Repeat(times - times / 2, body));
  }

  @Override
  public Repeat inverse() {
    return new Repeat(times, Operations.inverse(body));
  }

  @Override
  public BigInteger oracleQueries() {
    return Operations.queries(body).multiply(BigInteger.valueOf(times));
  }
}
