package dev.qmargin.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Amplitude estimation (Brassard, Hoyer, Mosca and Tapp, 2002): phase estimation of the iterate of
 * {@link Amplify}. A measured value y of m counting qubits estimates the probability of a marked
 * state as sin^2(pi y / 2^m).
 *
 * @param prepare as in {@link Amplify}
 * @param marker as in {@link Amplify}
 * @param counting the register that receives y, which starts at zero
 */
public record EstimateAmplitude(
    List<Operation> prepare, List<Operation> marker, List<Integer> counting) implements Operation {
  /** Refuses a counting register that overlaps the rest. */
  public EstimateAmplitude {
    prepare = List.copyOf(prepare);
    marker = List.copyOf(marker);
    counting = Operations.register(counting);
    if (prepare.isEmpty() || counting.size() >= Long.SIZE) {
      throw new BadInputException(
          "amplitude estimation needs a preparation and at most 63 counting qubits");
    }
    Operations.distinct(
        Operations.concat(counting, Operations.qubitsOf(Operations.concat(prepare, marker))));
  }

  @Override
  public List<Integer> qubits() {
    return Operations.concat(Operations.qubitsOf(Operations.concat(prepare, marker)), counting);
  }

  @Override
  public List<Operation> decompose() {
    List<Operation> steps = new ArrayList<>(prepare);
    for (int bit = 0; bit < counting.size(); bit++) {
      steps.add(Gate.of(GateType.H, counting.get(bit)));
      steps.add(new Repeat(1L << bit, Grover.iterate(prepare, marker, List.of(counting.get(bit)))));
    }
    steps.add(new Fourier(counting).inverse());
    return steps;
  }

  @Override
  public BigInteger oracleQueries() {
    return Grover.queries(
        prepare, marker, BigInteger.ONE.shiftLeft(counting.size()).subtract(BigInteger.ONE));
  }
}
