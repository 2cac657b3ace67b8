package dev.qmargin.algorithms;

/** How features are scaled before training. Bounds and weights are in the scaled units. */
public enum Scaling {
  /** Each column gets mean 0 and variance 1. Sparse rows stay sparse in memory. */
  STANDARD,
  /** The rows are used as given. */
  NONE
}
