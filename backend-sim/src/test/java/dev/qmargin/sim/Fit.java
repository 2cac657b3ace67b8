package dev.qmargin.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qmargin.api.Counts;

/** A G-test of counts against chances, at a level that chance alone almost never reaches. */
public final class Fit {
  private static final double SMALLEST_CELL = 20;

  private Fit() {}

  public static void assertFits(Counts counts, double[] chances) {
    double statistic = 0;
    int cells = 0;
    double expected = 0;
    long seen = 0;
    long accounted = 0;
    for (int outcome = 0; outcome < chances.length; outcome++) {
      int count = counts.count(outcome);
      accounted += chances[outcome] > 1e-20 ? count : 0;
      expected += chances[outcome] * counts.shots();
      seen += count;
      if (expected >= SMALLEST_CELL || outcome == chances.length - 1) {
        statistic += 2 * ((seen == 0 ? 0 : seen * Math.log(seen / expected)) - seen + expected);
        cells++;
        expected = 0;
        seen = 0;
      }
    }
    assertThat(accounted).as("shots with a possible outcome").isEqualTo(counts.shots());
    assertThat(statistic)
        .as("G over %d cells", cells)
        .isLessThan(cells + 7 * Math.sqrt(cells) + 25);
  }
}
