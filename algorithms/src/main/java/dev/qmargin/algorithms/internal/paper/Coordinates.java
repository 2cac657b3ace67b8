package dev.qmargin.algorithms.internal.paper;

/** How a solver gets at a vector of d entries: by reading them all, or in about sqrt(d) queries. */
interface Coordinates {
  /** A coordinate and its value. A value of zero means that none could be drawn. */
  record Draw(int column, double value) {}

  /** One vector. */
  interface View {
    double squaredNorm();

    /** Draws a coordinate in proportion to its square: the l2 sample. */
    Draw draw();
  }

  /**
   * Looks at a vector that the solver keeps, and whose entries do not change while the view is
   * used.
   *
   * @param rows how many rows of the input add up to it
   */
  View of(double[] vector, long rows);

  /** Like {@link #of}, for a sum that has changed a little since the last call and will again. */
  default View ofIterate(double[] vector, long rows) {
    return of(vector, rows);
  }

  /** Books taking in a row of this many entries. */
  void takeRow(int entries);

  /** Whether each view costs queries, so that its norm is worth remembering. */
  boolean costly();
}
