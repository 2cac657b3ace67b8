package dev.qmargin.algorithms;

import java.util.List;

/**
 * A ball around all the rows, in their own units.
 *
 * @param center its centre
 * @param definingRows the rows that hold it open, counted from zero and heaviest first: those that
 *     carry weight and lie on its surface, to within the gap
 * @param rowWeights a distribution over the rows; their variance under it is the lower bound
 * @param certificate bounds on the squared radius of the smallest ball; the upper one is this
 *     ball's
 * @param report how it was found
 */
public record Ball(
    Vector center,
    List<Integer> definingRows,
    Vector rowWeights,
    Certificate certificate,
    RunReport report) {
  /** Copies the list. */
  public Ball {
    definingRows = List.copyOf(definingRows);
  }

  /** The distance from the centre to the farthest row. */
  public double radius() {
    return Math.sqrt(certificate.upperBound());
  }
}
