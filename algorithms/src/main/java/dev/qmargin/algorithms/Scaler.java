package dev.qmargin.algorithms;

import dev.qmargin.api.BadInputException;

/**
 * Turns feature j into {@code (x - shift[j]) * factor[j]}.
 *
 * @param shift what is subtracted from each feature
 * @param factor what each is then multiplied by
 */
public record Scaler(Vector shift, Vector factor) {
  /** Refuses vectors of different sizes. */
  public Scaler {
    if (shift.size() != factor.size()) {
      throw new BadInputException(
          "a scaler has " + shift.size() + " shifts but " + factor.size() + " factors");
    }
  }

  /** The number of features. */
  public int features() {
    return shift.size();
  }
}
