package dev.qmargin.algorithms.internal.paper;

/** What part of a run is expected to use. The gates are CNOTs, over all shots. */
public record Spend(
    double rounds, double jobs, int qubits, double gates, double largestCircuit, double queries) {
  public static final Spend NOTHING = new Spend(0, 0, 0, 0, 0, 0);

  /** Both parts, played in the same rounds. */
  public Spend plus(Spend other) {
    return new Spend(
        Math.max(rounds, other.rounds),
        jobs + other.jobs,
        Math.max(qubits, other.qubits),
        gates + other.gates,
        Math.max(largestCircuit, other.largestCircuit),
        queries + other.queries);
  }

  /**
   * One round's part over a whole run, if its queries are counted in evaluations of an oracle.
   *
   * @param evaluationCosts the cost of one evaluation, added up over the rounds
   */
  Spend over(double allRounds, double evaluationCosts) {
    return new Spend(
        allRounds,
        allRounds * jobs,
        qubits,
        allRounds * gates,
        largestCircuit,
        evaluationCosts * queries);
  }

  /** The cost of so many times as many rounds, if all rounds cost the same. */
  public Spend times(double factor) {
    return new Spend(
        Math.rint(factor * rounds),
        factor * jobs,
        qubits,
        factor * gates,
        largestCircuit,
        factor * queries);
  }
}
