package dev.qmargin.sim.internal;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Draws indices in proportion to their weights, and reports them in ascending order. */
record Multinomial(int size, IntToDoubleFunction weight) implements Distribution {
  @Override
  public void sample(int shots, SplittableRandom random, Sink sink) {
    double[] tail = new double[size + 1];
    for (int i = size - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + weight.applyAsDouble(i);
    }
    int left = shots;
    for (int i = 0; left > 0; i++) {
      int count = Binomial.draw(left, weight.applyAsDouble(i) / tail[i], random);
      if (count > 0) {
        sink.add(i, count);
        left -= count;
      }
    }
  }
}
