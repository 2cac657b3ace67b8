package dev.qmargin.qasm;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Families of real vectors, most of them degenerate in some way that troubles a decomposition. */
public enum SampleVectors {
  DENSE,
  PEAKED,
  NEARLY_UNIFORM,
  BARELY_ENTANGLED,
  FROM_1E_MINUS_150,
  FROM_1E_MINUS_20,
  SIGNS,
  ZEROS_AND_ONES,
  UNIFORM_PREFIX,
  PADDED,
  SPARSE,
  GHZ,
  W,
  DICKE,
  EQUAL_SCHMIDT_VALUES,
  SINE;

  public double[] draw(int width, Random random) {
    int size = 1 << width;
    int cut = random.nextInt(size);
    int half = 1 << (width / 2);
    IntToDoubleFunction entry =
        switch (this) {
          case DENSE -> i -> random.nextGaussian();
          case PEAKED -> i -> Math.exp(3 * random.nextGaussian());
          case NEARLY_UNIFORM -> i -> 1 + 0.02 * random.nextGaussian();
          case BARELY_ENTANGLED -> i -> 1 + 1e-9 * random.nextGaussian();
          case FROM_1E_MINUS_150 -> i -> Math.pow(10, -150 * random.nextDouble());
          case FROM_1E_MINUS_20 -> i -> Math.pow(10, -20 * random.nextDouble());
          case SIGNS -> i -> random.nextBoolean() ? 1 : -1;
          case ZEROS_AND_ONES -> i -> i == cut || random.nextBoolean() ? 1 : 0;
          case UNIFORM_PREFIX -> i -> i <= cut ? 1 : 0;
          case PADDED -> i -> i <= cut ? random.nextGaussian() : 0;
          case SPARSE -> i -> i == cut || random.nextInt(size) < 4 ? random.nextGaussian() : 0;
          case GHZ -> i -> i == 0 || i == size - 1 ? 1 : 0;
          case W -> i -> Integer.bitCount(i) == 1 ? 1 : 0;
          case DICKE -> i -> Integer.bitCount(i) == width / 2 ? 1 : 0;
          case EQUAL_SCHMIDT_VALUES -> i -> i / half == i % half ? 1 : 0;
          case SINE -> i -> Math.sin(i + 1);
        };
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }
}
