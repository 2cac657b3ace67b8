package dev.qmargin.algorithms;

import java.util.List;

/**
 * The classifier for one pair of classes: a unit vector in the kernel's space.
 *
 * @param negative the index of the class that negative scores vote for
 * @param positive the index of the class that positive scores vote for; it sorts after the other
 * @param nu the share of rows whose mean margin was maximised; 0 for a hard margin
 * @param weights one for each scaled feature, or with a kernel for each entry of {@code support},
 *     and then the intercept, if any. The score of x is their sum with the factors {@code x[j]} or
 *     {@code k(row, x)}, and 1 for the intercept.
 * @param support the rows of {@link Classifier#supportRows} that the weights belong to; empty for
 *     the linear kernel
 * @param certificate bounds on the objective; the lower one is what these weights reach
 */
public record Boundary(
    int negative,
    int positive,
    double nu,
    Vector weights,
    List<Integer> support,
    Certificate certificate) {
  /** Copies the list. */
  public Boundary {
    support = List.copyOf(support);
  }
}
