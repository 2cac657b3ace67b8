package dev.qmargin.algorithms.internal.hybrid;

import java.util.SplittableRandom;

/** Random subsets of rows. */
final class Pools {
  private Pools() {}

  /**
   * One row from each of {@code size} equal stretches, in ascending order. It costs the same for
   * any number of rows.
   */
  static int[] draw(int rows, int size, SplittableRandom random) {
    int[] pool = new int[size];
    for (int i = 0; i < size; i++) {
      pool[i] =
          random.nextInt((int) ((long) rows * i / size), (int) ((long) rows * (i + 1) / size));
    }
    return pool;
  }

  static void shuffle(int[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int swap = values[i];
      values[i] = values[other];
      values[other] = swap;
    }
  }
}
