package dev.qmargin.algorithms.internal.paper;

import java.util.function.IntSupplier;

/** The side that plays against the row weights, and whose average iterate is the answer. */
interface Learner {
  /**
   * Plays one round.
   *
   * @param sample draws a row from the weights
   * @return the logarithm of the factor for each row's weight
   */
  RowFunction play(IntSupplier sample);
}
