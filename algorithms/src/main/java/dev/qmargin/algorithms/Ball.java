package dev.qmargin.algorithms;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A ball around all the rows, in their own units.
 *
 * @param center its centre
 * @param rowWeights a distribution over the rows; their variance under it is the lower bound
 * @param certificate bounds on the squared radius of the smallest ball; the upper one is this
 *     ball's
 * @param report how it was found
 */
public record Ball(Vector center, Vector rowWeights, Certificate certificate, RunReport report) {
  private static final double DEFINING_WEIGHT = 0.99;

  /** The distance from the centre to the farthest row. */
  public double radius() {
    return Math.sqrt(certificate.upperBound());
  }

  /**
   * The fewest rows that carry 99% of the weight, heaviest first and counted from zero. They hold
   * the ball open.
   */
  public List<Integer> definingRows() {
    List<Integer> rows =
        IntStream.range(0, rowWeights.size())
            .filter(row -> rowWeights.get(row) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -rowWeights.get(row)))
            .toList();
    int count = 0;
    for (double weight = 0; count < rows.size() && weight < DEFINING_WEIGHT; count++) {
      weight += rowWeights.get(rows.get(count));
    }
    return rows.subList(0, count);
  }
}
