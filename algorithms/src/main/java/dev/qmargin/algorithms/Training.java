package dev.qmargin.algorithms;

import java.util.List;

/**
 * The outcome of {@link Trainer#train}.
 *
 * @param classifier what was learned
 * @param rowWeights for each boundary, the distribution that proves its upper bound, over the
 *     training rows of its two classes in their order: the bound is the length of the weighted mean
 *     of those rows times their signs
 * @param report how it was found
 */
public record Training(Classifier classifier, List<Vector> rowWeights, RunReport report) {
  /** Copies the list. */
  public Training {
    rowWeights = List.copyOf(rowWeights);
  }
}
