package dev.qmargin.sim.internal;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws indices in proportion to their weights, and reports them in ascending order. The method
 * follows the ratio of shots to weights, and all three are exact.
 */
final class Multinomial implements Distribution {
  /** Hands over weights a stretch at a time, so that no array of them all is needed. */
  interface Weights {
    void fill(int first, int count, double[] into);
  }

  private static final int BLOCK = 16;
  private static final int STRETCH = 64 * BLOCK;
  private static final int SHOTS_PER_BINOMIAL = 32;

  private final int size;
  private final Weights weights;

  /** Kept because a cached state is sampled again and again. */
  private volatile double @Nullable [] blockStarts;

  Multinomial(int size, Weights weights) {
    this.size = size;
    this.weights = weights;
  }

  static Multinomial ofAmplitudes(int size, double[] re, double[] im) {
    return new Multinomial(
        size,
        (first, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = re[first + i] * re[first + i] + im[first + i] * im[first + i];
          }
        });
  }

  @Override
  public void sample(int shots, SplittableRandom random, Sink sink) {
    if (shots < size / 4) {
      bySortedUniforms(shots, random, sink);
      return;
    }
    double[] all = new double[size];
    weights.fill(0, size, all);
    if (shots / SHOTS_PER_BINOMIAL < size) {
      byGuideTable(all, shots, random, sink);
    } else {
      byBinomials(all, shots, random, sink);
    }
  }

  private void byBinomials(double[] all, int shots, SplittableRandom random, Sink sink) {
    double[] tail = new double[size + 1];
    for (int i = size - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + all[i];
    }
    int left = shots;
    for (int i = 0; left > 0; i++) {
      int count = Binomial.draw(left, all[i] / tail[i], random);
      if (count > 0) {
        sink.add(i, count);
        left -= count;
      }
    }
  }

  /** Inverts the distribution function, starting each search from a table (Chen and Asau). */
  private void byGuideTable(double[] ends, int shots, SplittableRandom random, Sink sink) {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += ends[i];
      ends[i] = total;
    }
    int slots = Math.max(size, Math.min(shots, STRETCH * 4));
    int[] guide = new int[slots + 2];
    for (int i = 0; i < size; i++) {
      // Dividing makes the last end exactly the number of slots, which no draw reaches.
      ends[i] = ends[i] / total * slots;
      guide[(int) ends[i] + 1] = i + 1;
    }
    int highest = 0;
    for (int slot = 0; slot < slots; slot++) {
      highest = Math.max(highest, guide[slot]);
      guide[slot] = highest;
    }
    int[] counts = new int[size];
    for (int shot = 0; shot < shots; shot++) {
      double point = random.nextDouble() * slots;
      int index = guide[(int) point];
      // The first step of the search is as likely as not, so it is taken without a branch.
      index += isReached(ends[index], point);
      while (ends[index] <= point) {
        index++;
      }
      counts[index]++;
    }
    int seen = 0;
    for (int i = 0; i < size; i++) {
      guide[seen] = i;
      seen += -counts[i] >>> 31;
    }
    for (int i = 0; i < seen; i++) {
      sink.add(guide[i], counts[guide[i]]);
    }
  }

  /** 1 if {@code end <= point}, and else 0. */
  private static int isReached(double end, double point) {
    return (int) (~Double.doubleToRawLongBits(point - end) >>> 63);
  }

  /** Sums of exponentials are uniforms already in order, so one sweep places them all. */
  private void bySortedUniforms(int shots, SplittableRandom random, Sink sink) {
    double[] points = new double[shots + 1];
    double sum = 0;
    for (int shot = 0; shot <= shots; shot++) {
      sum += random.nextExponential();
      points[shot] = sum;
    }
    double[] starts = blockStarts();
    int blocks = starts.length - 1;
    double scale = starts[blocks] / sum;
    double last = Math.nextDown(starts[blocks]);
    double[] buffer = new double[BLOCK];
    int block = 0;
    for (int shot = 0; shot < shots; shot++) {
      double point = Math.min(points[shot] * scale, last);
      while (block + BLOCK < blocks && starts[block + BLOCK] <= point) {
        block += BLOCK;
      }
      while (starts[block + 1] <= point) {
        block++;
      }
      sink.add(locate(block * BLOCK, point - starts[block], buffer), 1);
    }
  }

  private int locate(int first, double point, double[] buffer) {
    int count = Math.min(BLOCK, size - first);
    weights.fill(first, count, buffer);
    double end = 0;
    int offset = 0;
    for (int i = 0; i < count - 1; i++) {
      end += buffer[i];
      offset += isReached(end, point);
    }
    // Rounding can carry the point past the block's last possible outcome.
    while (buffer[offset] == 0) {
      offset--;
    }
    return first + offset;
  }

  private double[] blockStarts() {
    double[] starts = blockStarts;
    if (starts == null) {
      starts = new double[(size + BLOCK - 1) / BLOCK + 1];
      double[] buffer = new double[Math.min(size, STRETCH)];
      int block = 0;
      for (int first = 0; first < size; first += STRETCH) {
        int count = Math.min(STRETCH, size - first);
        weights.fill(first, count, buffer);
        for (int from = 0; from < count; from += BLOCK, block++) {
          starts[block + 1] = starts[block] + sum(buffer, from, Math.min(from + BLOCK, count));
        }
      }
      blockStarts = starts;
    }
    return starts;
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
    }
    for (; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
