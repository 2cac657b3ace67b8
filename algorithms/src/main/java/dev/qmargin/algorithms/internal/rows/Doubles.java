package dev.qmargin.algorithms.internal.rows;

import java.util.Arrays;

/** Arithmetic on arrays. */
public final class Doubles {
  private Doubles() {}

  public static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double max(double[] values) {
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value > max) {
        max = value;
      }
    }
    return max;
  }

  public static double min(double[] values) {
    double min = Double.POSITIVE_INFINITY;
    for (double value : values) {
      if (value < min) {
        min = value;
      }
    }
    return min;
  }

  /** {@code into += factor * values} */
  public static void add(double factor, double[] values, double[] into) {
    for (int i = 0; i < values.length; i++) {
      into[i] += factor * values[i];
    }
  }

  public static double[] times(double factor, double[] values) {
    double[] product = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      product[i] = factor * values[i];
    }
    return product;
  }

  /** The values scaled to sum to 1. */
  public static double[] normalised(double[] weights) {
    return times(1 / sum(weights), weights);
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** The indices 0 to size - 1. */
  public static int[] indices(int size) {
    int[] indices = new int[size];
    for (int i = 0; i < size; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /** The indices of the values that are not zero. */
  public static int[] support(double[] values) {
    int[] support = new int[values.length];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] != 0) {
        support[size++] = i;
      }
    }
    return Arrays.copyOf(support, size);
  }

  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  public static int[] pick(int[] values, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /**
   * The value that would stand at an index if the array were sorted. Expected linear time; the
   * array is kept.
   */
  public static double select(double[] array, int index) {
    double[] values = array.clone();
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      double pivot = values[index];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swap = values[i];
          values[i++] = values[j];
          values[j--] = swap;
        }
      }
      if (j < index) {
        low = i;
      }
      if (index < i) {
        high = j;
      }
    }
    return values[index];
  }
}
