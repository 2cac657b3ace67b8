package dev.qmargin.algorithms.internal.rows;

import dev.qmargin.algorithms.Matrix;

/**
 * Rows that are read whole. The shift is taken off entry by entry, so data far from the origin
 * loses no digits.
 */
final class DenseRows extends Rows {
  /**
   * Rows handled together: their sums overlap in the processor, and share each load of the vector.
   */
  private static final int GROUP = 4;

  DenseRows(Matrix matrix, double[] shift, double[] factor, boolean intercept) {
    super(matrix, shift, factor, intercept);
  }

  @Override
  public long entriesPerRow() {
    return Math.max(1, shift.length);
  }

  @Override
  void shiftedDots(int[] rows, double[] vector, double constant, double[] into) {
    Chunks.run(
        rows.length,
        entriesPerRow(),
        (chunk, from, to) -> {
          double[][] buffers = buffers();
          double[][] group = new double[GROUP][];
          double[] sums = new double[GROUP];
          for (int i = from; i < to; i += GROUP) {
            load(rows, i, to, buffers, group);
            dots(group[0], group[1], group[2], group[3], shift, vector, sums);
            for (int k = 0; k < GROUP && i + k < to; k++) {
              into[i + k] = sums[k] + constant;
            }
          }
        });
  }

  private static void dots(
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double[] shift,
      double[] vector,
      double[] sums) {
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int j = 0; j < shift.length; j++) {
      double s = shift[j];
      double v = vector[j];
      sumA += (a[j] - s) * v;
      sumB += (b[j] - s) * v;
      sumC += (c[j] - s) * v;
      sumD += (d[j] - s) * v;
    }
    sums[0] = sumA;
    sums[1] = sumB;
    sums[2] = sumC;
    sums[3] = sumD;
  }

  @Override
  void addShifted(int[] rows, double[] weights, double[] into) {
    double[][] parts = new double[Chunks.count(rows.length, entriesPerRow())][shift.length];
    Chunks.run(
        rows.length,
        entriesPerRow(),
        (chunk, from, to) -> {
          double[][] buffers = buffers();
          double[][] group = new double[GROUP][];
          for (int i = from; i < to; i += GROUP) {
            load(rows, i, to, buffers, group);
            for (int k = 0; k < GROUP && i + k < to; k += 2) {
              addPair(
                  weights[i + k],
                  group[k],
                  i + k + 1 < to ? weights[i + k + 1] : 0,
                  group[k + 1],
                  shift,
                  parts[chunk]);
            }
          }
        });
    for (double[] part : parts) {
      Doubles.add(1, part, into);
    }
  }

  private static void addPair(
      double p, double[] a, double q, double[] b, double[] shift, double[] into) {
    for (int j = 0; j < shift.length; j++) {
      into[j] += p * (a[j] - shift[j]) + q * (b[j] - shift[j]);
    }
  }

  @Override
  void addSquares(int[] rows, double[] into) {
    Chunks.run(
        rows.length,
        entriesPerRow(),
        (chunk, from, to) -> {
          double[] buffer = new double[dimension()];
          for (int i = from; i < to; i++) {
            read(rows[i], buffer);
            into[i] = Doubles.dot(buffer, buffer);
          }
        });
  }

  private double[][] buffers() {
    return new double[GROUP][matrix instanceof DenseMatrix ? 0 : shift.length];
  }

  /** Past the end of the list, the last row stands in. */
  private void load(int[] rows, int first, int end, double[][] buffers, double[][] group) {
    for (int k = 0; k < GROUP; k++) {
      group[k] =
          first + k < end ? DenseMatrix.view(matrix, rows[first + k], buffers[k]) : group[k - 1];
    }
  }
}
