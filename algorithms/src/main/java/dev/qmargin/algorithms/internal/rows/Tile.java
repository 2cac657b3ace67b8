package dev.qmargin.algorithms.internal.rows;

import java.util.Arrays;

/**
 * Some target rows, stored as one array for each feature. A source's dot products with them are
 * then sums of scaled arrays, which the JIT turns into vector instructions; it would not do so for
 * a dot product of two rows.
 */
interface Tile {
  /**
   * The most that one loop can add and still be vectorised. Features are padded with zeros to a
   * multiple of it.
   */
  int FEATURES_TOGETHER = 4;

  static int padded(int features) {
    return (features + FEATURES_TOGETHER - 1) / FEATURES_TOGETHER * FEATURES_TOGETHER;
  }

  /**
   * Fills {@code into[s]} with the dot products of {@code sources[s]}, for the first sources. One
   * thread may call at a time.
   */
  void dots(double[][] sources, int count, double[][] into);

  /** In double precision. */
  final class OfDoubles implements Tile {
    private final double[][] features;

    OfDoubles(Rows rows, int[] targets) {
      features = new double[padded(rows.dimension())][targets.length];
      double[] row = new double[rows.dimension()];
      for (int t = 0; t < targets.length; t++) {
        rows.read(targets[t], row);
        for (int j = 0; j < row.length; j++) {
          features[j][t] = row[j];
        }
      }
    }

    @Override
    public void dots(double[][] sources, int count, double[][] into) {
      for (int s = 0; s < count; s++) {
        Arrays.fill(into[s], 0);
      }
      for (int j = 0; j < features.length; j += FEATURES_TOGETHER) {
        for (int s = 0; s < count; s++) {
          add(sources[s], j, into[s]);
        }
      }
    }

    private void add(double[] source, int j, double[] into) {
      double p = source[j];
      double q = source[j + 1];
      double r = source[j + 2];
      double s = source[j + 3];
      if (p == 0 && q == 0 && r == 0 && s == 0) {
        return;
      }
      double[] a = features[j];
      double[] b = features[j + 1];
      double[] c = features[j + 2];
      double[] d = features[j + 3];
      for (int t = 0; t < into.length; t++) {
        into[t] += (p * a[t] + q * b[t]) + (r * c[t] + s * d[t]);
      }
    }
  }

  /** In single precision, which is twice as fast. */
  final class OfFloats implements Tile {
    private final float[][] features;
    private final int length;

    OfFloats(Rows rows, int[] targets) {
      length = targets.length;
      features = new float[padded(rows.dimension())][length];
      double[] row = new double[rows.dimension()];
      for (int t = 0; t < length; t++) {
        rows.read(targets[t], row);
        for (int j = 0; j < row.length; j++) {
          features[j][t] = (float) row[j];
        }
      }
    }

    @Override
    public void dots(double[][] sources, int count, double[][] into) {
      float[][] sums = new float[count][length];
      for (int j = 0; j < features.length; j += FEATURES_TOGETHER) {
        for (int s = 0; s < count; s++) {
          add(sources[s], j, sums[s]);
        }
      }
      for (int s = 0; s < count; s++) {
        for (int t = 0; t < length; t++) {
          into[s][t] = sums[s][t];
        }
      }
    }

    private void add(double[] source, int j, float[] into) {
      float p = (float) source[j];
      float q = (float) source[j + 1];
      float r = (float) source[j + 2];
      float s = (float) source[j + 3];
      if (p == 0 && q == 0 && r == 0 && s == 0) {
        return;
      }
      float[] a = features[j];
      float[] b = features[j + 1];
      float[] c = features[j + 2];
      float[] d = features[j + 3];
      for (int t = 0; t < into.length; t++) {
        into[t] += (p * a[t] + q * b[t]) + (r * c[t] + s * d[t]);
      }
    }
  }
}
