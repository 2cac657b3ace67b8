package dev.qmargin.algorithms;

/**
 * Two bounds on the optimum, computed classically from the answer. Noise can widen them, but cannot
 * make them false.
 *
 * @param lowerBound at most the optimum
 * @param upperBound at least the optimum
 * @param certified whether the gap that was asked for was reached
 */
public record Certificate(double lowerBound, double upperBound, boolean certified) {
  /** The distance between the bounds. */
  public double gap() {
    return upperBound - lowerBound;
  }

  /** The gap as a share of the bound that is larger in size, or 0 if both are 0. */
  public double relativeGap() {
    double size = Math.max(Math.abs(lowerBound), Math.abs(upperBound));
    return size == 0 ? 0 : gap() / size;
  }
}
