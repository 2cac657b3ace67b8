package dev.qmargin.qasm.internal.synthesis;

import java.util.Arrays;
import java.util.List;

/** Small helpers for vectors and for the bits of their indices. */
final class Vectors {
  private Vectors() {}

  /** The width of the register that holds a vector whose length is a power of two. */
  static int qubits(double[] vector) {
    return Integer.numberOfTrailingZeros(vector.length);
  }

  /** Moves bit j of a value to bit {@code places[j]}. */
  static int scatter(int value, int[] places) {
    int result = 0;
    for (int j = 0; j < places.length; j++) {
      result |= ((value >> j) & 1) << places[j];
    }
    return result;
  }

  /** 1 if an even number of bits is set, and otherwise -1. */
  static int sign(int bits) {
    return 1 - 2 * (Integer.bitCount(bits) & 1);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static double[] normalised(double[] vector) {
    double norm = norm(vector);
    return Arrays.stream(vector).map(value -> value / norm).toArray();
  }

  /** Adds a multiple of the first {@code count} entries of a vector to a sum. */
  static void addMultiple(double[] sum, double factor, double[] vector, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** The part of a vector that is orthogonal to an orthonormal basis. */
  static double[] outside(List<double[]> basis, double[] vector) {
    double[] rest = vector.clone();
    // A second pass removes the rounding error of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] unit : basis) {
        addMultiple(rest, -dot(unit, rest), unit, rest.length);
      }
    }
    return rest;
  }
}
