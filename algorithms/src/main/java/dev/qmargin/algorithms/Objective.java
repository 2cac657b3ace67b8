package dev.qmargin.algorithms;

/**
 * What a classifier maximises. With a soft margin, the smallest margin stands for the mean of the
 * worst {@code nu n}.
 */
public enum Objective {
  /** The smallest margin {@code X_i.w} over unit vectors w. */
  MARGIN,
  /** The smallest {@code 2 X_i.w - |w|^2} over all w, whose optimum is the squared margin. */
  L2_SVM
}
