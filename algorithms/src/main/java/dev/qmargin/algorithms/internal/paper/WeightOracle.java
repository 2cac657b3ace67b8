package dev.qmargin.algorithms.internal.paper;

import dev.qmargin.algorithms.quantum.Oracle;

/** The paper's oracle O_t, which works out a row's weight afresh from all the rounds so far. */
interface WeightOracle {
  /** Appends a round. */
  void add(RowFunction logFactors);

  /** The logarithm of each row's weight, up to a common constant. */
  Oracle oracle();
}
