package dev.qmargin.algorithms;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How an answer was found.
 *
 * @param algorithm the solver
 * @param backend the backend's name
 * @param seed the solver's seed
 * @param stopReason why the run ended
 * @param usage what it spent
 * @param fidelity the share of all shots that followed the distribution asked for, where that can
 *     be told
 * @param history the progress, thinned evenly to at most 2,048 entries
 * @param warnings what the user should know before trusting the answer
 * @param succinct the paper's form of a ball's centre, or of each linear boundary; empty for
 *     kernels, games and the hybrid solver
 */
public record RunReport(
    Algorithm algorithm,
    String backend,
    long seed,
    StopReason stopReason,
    Usage usage,
    OptionalDouble fidelity,
    List<Progress> history,
    List<String> warnings,
    List<SuccinctVector> succinct) {
  /** Copies the lists. */
  public RunReport {
    history = List.copyOf(history);
    warnings = List.copyOf(warnings);
    succinct = List.copyOf(succinct);
  }
}
