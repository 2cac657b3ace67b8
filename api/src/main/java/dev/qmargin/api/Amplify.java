package dev.qmargin.api;

import java.math.BigInteger;
import java.util.List;

/**
 * Amplitude amplification: {@code prepare}, then the Grover iterate {@code times} times. If {@code
 * prepare} finds a marked state with probability sin^2(a), the whole does so with probability
 * sin^2((2 times + 1) a).
 *
 * @param prepare the algorithm A; the reflection about zero spans the qubits that it acts on
 * @param marker flips the sign of the good states: a Z on a flag qubit, a {@link PhaseOracle}, or
 *     any other reflection
 * @param times the number of iterates {@code A (2|0><0| - 1) A^-1 marker}
 */
public record Amplify(List<Operation> prepare, List<Operation> marker, long times)
    implements Operation {
  /** Refuses a negative count and a preparation that acts on nothing. */
  public Amplify {
    if (times < 0) {
      throw new BadInputException("cannot amplify " + times + " times");
    }
    prepare = List.copyOf(prepare);
    marker = List.copyOf(marker);
    if (prepare.isEmpty()) {
      throw new BadInputException("amplification needs a preparation");
    }
  }

  @Override
  public List<Integer> qubits() {
    return Operations.qubitsOf(Operations.concat(prepare, marker));
  }

  @Override
  public List<Operation> decompose() {
    return Operations.concat(
        prepare, List.of(new Repeat(times, Grover.iterate(prepare, marker, List.of()))));
  }

  @Override
  public BigInteger oracleQueries() {
    return Grover.queries(prepare, marker, BigInteger.valueOf(times));
  }
}
