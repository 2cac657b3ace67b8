package dev.qmargin.algorithms.quantum;

import dev.qmargin.api.BadInputException;

/** Checks of the arguments that the primitives share. */
final class Checks {
  private Checks() {}

  static double fraction(String name, double value) {
    if (!(value > 0 && value <= 1)) {
      throw new BadInputException(name + " must be above 0 and at most 1, not " + value);
    }
    return value;
  }

  static double largest(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new BadInputException("the largest magnitude must be a positive number, not " + value);
    }
    return value;
  }
}
