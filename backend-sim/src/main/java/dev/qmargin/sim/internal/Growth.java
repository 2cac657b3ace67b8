package dev.qmargin.sim.internal;

import java.util.List;

/** Foresees a state that cannot fit, so that the heap need not fill up to show it. */
final class Growth {
  /** A gate that leaves less than this on one side might see that side dropped as negligible. */
  private static final double CLEAR_SHARE = 0.01;

  private Growth() {}

  /**
   * A number of basis states that the steps are sure to reach. A gate that splits a certain qubit
   * doubles them, and no gate can do more than halve them.
   */
  static double leastPeak(SparseState start, List<Step> steps) {
    double support = start.support();
    double peak = support;
    if (steps.stream().noneMatch(Step::branches)) {
      return peak;
    }
    long superposed = start.superposed();
    for (Step step : Fusion.of(steps)) {
      if (step.branches() && (step.changes() & superposed) != 0) {
        support = Math.max(1, support / 2);
      } else if (splitsClearly(step)) {
        support *= 2;
        peak = Math.max(peak, support);
      }
      if (step.branches() || (step.reads() & superposed) != 0) {
        superposed |= step.changes();
      }
    }
    return peak;
  }

  private static boolean splitsClearly(Step step) {
    return step instanceof Step.Single single
        && single.controls() == 0
        && Math.abs(single.matrix().stayChance() - 0.5) < 0.5 - CLEAR_SHARE;
  }
}
