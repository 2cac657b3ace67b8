package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.rows.Doubles;
import java.util.function.BiFunction;

/** Rows whose vectors are plain coordinates. */
record LinearSpace(
    int arrayLength,
    long entriesPerRow,
    BiFunction<int[], double[], double[]> combiner,
    BiFunction<int[], double[], double[]> multiplier)
    implements Space {
  @Override
  public double[] combine(int[] rows, double[] weights) {
    return combiner.apply(rows, weights);
  }

  @Override
  public double[] products(int[] rows, double[] vector) {
    return multiplier.apply(rows, vector);
  }

  @Override
  public double squaredNorm(double[] vector) {
    return Doubles.dot(vector, vector);
  }
}
