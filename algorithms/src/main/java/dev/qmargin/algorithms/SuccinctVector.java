package dev.qmargin.algorithms;

/**
 * The paper's output for a linear classifier or a ball: the rows that were sampled, and a norm for
 * each. They determine the average iterate, any coordinate of which can be recovered without
 * building it. It reads the training matrix when asked, and so keeps it in memory.
 */
public interface SuccinctVector {
  /** How many rows were sampled. */
  int steps();

  /**
   * The row that a step sampled; for a classifier, among the rows of the boundary's two classes.
   */
  int row(int step);

  /**
   * The length of the iterate y after a step, before any projection, for rows scaled into the unit
   * ball. With {@link Algorithm#PAPER_SQRT_D} it is the quantum estimate.
   */
  double norm(int step);

  /**
   * One coordinate, from one entry of each sampled row. For a ball it is the centre's. For a
   * classifier the vector points along {@link Boundary#weights}, but is not scaled to length 1.
   */
  double coordinate(int column);
}
