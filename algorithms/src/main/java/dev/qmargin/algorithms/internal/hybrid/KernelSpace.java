package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.problem.MarginProblem;
import dev.qmargin.algorithms.internal.rows.Chunks;
import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Signed rows in a kernel's space. A vector is its n coefficients followed by its n inner products
 * with the rows, so only {@link #combine} evaluates the kernel. Rows of the kernel matrix are kept,
 * as floats, within a budget of memory. The budget never changes a result, and certificates do not
 * use them.
 */
final class KernelSpace implements Space {
  private static final long LARGEST_CACHE = 1L << 30;

  private final MarginProblem problem;
  private final int size;
  private final double[] signs;
  private final double unit;
  private final float[] @Nullable [] cached;
  private long room;

  /**
   * @param share this problem's part of the run's memory
   */
  KernelSpace(MarginProblem problem, double share) {
    this.problem = problem;
    this.size = problem.size();
    this.signs = new double[size];
    Arrays.setAll(signs, problem::sign);
    this.unit = Math.max(Double.MIN_NORMAL, Doubles.max(problem.squaredNorms()));
    this.cached = new float[size][];
    this.room =
        (long)
            (share
                * Math.min(LARGEST_CACHE, Runtime.getRuntime().maxMemory() / 2)
                / Float.BYTES
                / size);
  }

  @Override
  public int arrayLength() {
    return 2 * size;
  }

  @Override
  public long entriesPerRow() {
    return problem.entriesPerRow();
  }

  @Override
  public double[] combine(int[] rows, double[] weights) {
    double[] sums = new double[size];
    int[] missing = Arrays.stream(rows).filter(row -> cached[row] == null).toArray();
    for (int row : missing) {
      cached[row] = new float[size];
    }
    problem.kernelRows(
        missing,
        (source, offset, values) -> {
          float[] row = cached[missing[source]];
          for (int t = 0; t < values.length; t++) {
            row[offset + t] = (float) (values[t] / unit);
          }
        });
    Chunks.run(
        size,
        rows.length,
        (chunk, from, to) -> {
          for (int k = 0; k < rows.length; k++) {
            float[] row = cached[rows[k]];
            double weight = weights[k] * signs[rows[k]];
            for (int t = from; t < to; t++) {
              sums[t] += weight * row[t];
            }
          }
        });
    double[] vector = new double[2 * size];
    for (int k = 0; k < rows.length; k++) {
      vector[rows[k]] = weights[k];
    }
    for (int i = 0; i < size; i++) {
      vector[size + i] = sums[i] * signs[i] * unit;
    }
    return vector;
  }

  @Override
  public double[] products(int[] rows, double[] vector) {
    double[] products = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      products[k] = vector[size + rows[k]];
    }
    return products;
  }

  @Override
  public double squaredNorm(double[] vector) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += vector[i] * vector[size + i];
    }
    return Math.max(0, sum);
  }
}
