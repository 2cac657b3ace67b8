package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.Run;
import dev.qmargin.algorithms.internal.problem.MarginProblem;
import dev.qmargin.algorithms.internal.rows.Chunks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Signed rows in a kernel's space. A vector is its n coefficients followed by its n inner products
 * with the rows, so only {@link #combine} evaluates the kernel. Rows of the kernel matrix are kept,
 * as floats, within a budget of memory. The budget never changes a result.
 */
final class KernelSpace implements Space {
  private static final long LARGEST_CACHE = 1L << 30;

  /** Kernel rows that are in hand at once, beside the cache. */
  private static final int BATCH_FLOATS = 1 << 24;

  private final MarginProblem problem;
  private final int size;
  private final double unit;
  private final long capacity;
  private final Run run;

  /** Least recently used first. */
  private final LinkedHashMap<Integer, float[]> cache = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * @param largest the largest kernel value, by which all are divided to stay in the range of a
   *     float
   * @param memoryShare this problem's part of the run's memory
   */
  KernelSpace(MarginProblem problem, double largest, double memoryShare, Run run) {
    this.problem = problem;
    this.size = problem.size();
    this.unit = Math.max(Double.MIN_NORMAL, largest);
    this.capacity =
        (long)
            (memoryShare
                * Math.min(LARGEST_CACHE, Runtime.getRuntime().maxMemory() * 0.4)
                / Float.BYTES
                / size);
    this.run = run;
  }

  @Override
  public int arrayLength() {
    return 2 * size;
  }

  @Override
  public double[] combine(int[] rows, double[] weights) {
    // Looking all of them up first keeps this call's rows from evicting each other.
    float[][] found = new float[rows.length][];
    int inUse = 0;
    for (int k = 0; k < rows.length; k++) {
      found[k] = cache.get(rows[k]);
      inUse += found[k] == null ? 0 : 1;
    }
    double[] sums = new double[size];
    List<float[]> spare = new ArrayList<>();
    for (int from = 0, to; from < rows.length; from = to) {
      List<Integer> missing = new ArrayList<>();
      int spareUsed = 0;
      for (to = from; to < rows.length && spareUsed <= BATCH_FLOATS / size; to++) {
        if (found[to] == null) {
          missing.add(to);
          if (inUse < capacity) {
            inUse++;
            found[to] = admit(rows[to]);
          } else {
            if (spareUsed == spare.size()) {
              spare.add(new float[size]);
            }
            found[to] = spare.get(spareUsed++);
          }
        }
      }
      compute(
          missing.stream().mapToInt(k -> rows[k]).toArray(),
          missing.stream().map(k -> found[k]).toList());
      add(rows, weights, found, from, to, sums);
    }
    double[] vector = new double[2 * size];
    for (int k = 0; k < rows.length; k++) {
      vector[rows[k]] = weights[k];
    }
    for (int i = 0; i < size; i++) {
      vector[size + i] = sums[i] * problem.sign(i) * unit;
    }
    return vector;
  }

  /** The most that rounding can have moved an inner product of a vector with these coefficients. */
  double productError(double[] coefficients) {
    return Arrays.stream(coefficients, 0, size).map(Math::abs).sum()
        * unit
        * (problem.kernelRowError() + Math.ulp(1f));
  }

  private float[] admit(int row) {
    float[] values;
    if (cache.size() < capacity) {
      values = new float[size];
    } else {
      Iterator<float[]> oldest = cache.values().iterator();
      values = oldest.next();
      oldest.remove();
    }
    cache.put(row, values);
    return values;
  }

  private void compute(int[] rows, List<float[]> into) {
    if (rows.length == 0) {
      return;
    }
    run.read((rows.length + (long) size) * problem.entriesPerRow());
    double inverseUnit = 1 / unit;
    problem.kernelRows(
        rows,
        (source, offset, values) -> {
          float[] row = into.get(source);
          for (int t = 0; t < values.length; t++) {
            row[offset + t] = (float) (values[t] * inverseUnit);
          }
        });
  }

  private void add(
      int[] rows, double[] weights, float[][] values, int first, int end, double[] sums) {
    Chunks.run(
        size,
        end - first,
        (chunk, from, to) -> {
          for (int k = first; k < end; k++) {
            add(weights[k] * problem.sign(rows[k]), values[k], from, to, sums);
          }
        });
  }

  private static void add(double weight, float[] row, int from, int to, double[] sums) {
    for (int t = from; t < to; t++) {
      sums[t] += weight * row[t];
    }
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
