package dev.qmargin.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The immutable histogram of one circuit's shots. Bit k of an outcome is the circuit's k-th
 * measured qubit.
 */
public final class Counts {
  /**
   * The most qubits that one circuit may measure, so that an outcome is a non-negative {@code
   * long}.
   */
  public static final int MAX_BITS = 63;

  private final int bits;
  private final long[] outcomes;
  private final int[] counts;
  private final int shots;

  private Counts(int bits, long[] outcomes, int[] counts) {
    if (bits < 0 || bits > MAX_BITS || outcomes.length != counts.length) {
      throw new BadInputException(
          "counts need 0 to " + MAX_BITS + " bits and one count for each outcome");
    }
    long total = 0;
    for (int i = 0; i < outcomes.length; i++) {
      if (outcomes[i] >>> bits != 0) {
        throw new BadInputException("outcome " + outcomes[i] + " does not fit " + bits + " bits");
      }
      if (counts[i] <= 0 || (i > 0 && outcomes[i] <= outcomes[i - 1])) {
        throw new BadInputException(
            "outcomes must ascend and their counts be positive; see outcome " + outcomes[i]);
      }
      total += counts[i];
    }
    if (total > Integer.MAX_VALUE) {
      throw new BadInputException(total + " shots are too many for one circuit");
    }
    this.bits = bits;
    this.outcomes = outcomes;
    this.counts = counts;
    this.shots = (int) total;
  }

  /** From ascending outcomes and their positive counts. The arrays are copied. */
  public static Counts ofSorted(int bits, long[] outcomes, int[] counts) {
    return new Counts(bits, outcomes.clone(), counts.clone());
  }

  /** From a count for each outcome. Zero counts are dropped. */
  public static Counts of(int bits, Map<Long, Integer> histogram) {
    long[] outcomes =
        histogram.entrySet().stream()
            .filter(e -> e.getValue() != 0)
            .mapToLong(Map.Entry::getKey)
            .sorted()
            .toArray();
    return new Counts(
        bits,
        outcomes,
        Arrays.stream(outcomes).mapToInt(o -> histogram.getOrDefault(o, 0)).toArray());
  }

  /** From the outcome of each shot. */
  public static Counts ofShots(int bits, long... samples) {
    long[] outcomes = samples.clone();
    Arrays.sort(outcomes);
    int[] counts = new int[outcomes.length];
    int size = 0;
    for (int i = 0; i < outcomes.length; i++) {
      if (size == 0 || outcomes[i] != outcomes[size - 1]) {
        outcomes[size++] = outcomes[i];
      }
      counts[size - 1]++;
    }
    return new Counts(bits, Arrays.copyOf(outcomes, size), Arrays.copyOf(counts, size));
  }

  /** The number of measured qubits. */
  public int bits() {
    return bits;
  }

  /** The sum of the counts. */
  public int shots() {
    return shots;
  }

  /** The number of different outcomes seen. */
  public int size() {
    return outcomes.length;
  }

  /** The outcome at a position below {@link #size()}; outcomes ascend. */
  public long outcomeAt(int position) {
    return outcomes[position];
  }

  /** The count at a position below {@link #size()}. */
  public int countAt(int position) {
    return counts[position];
  }

  /** How often an outcome was seen. */
  public int count(long outcome) {
    int position = Arrays.binarySearch(outcomes, outcome);
    return position < 0 ? 0 : counts[position];
  }

  /** The counts keyed by bit string, with bit 0 rightmost as Qiskit prints it. */
  public SortedMap<String, Integer> byBitString() {
    SortedMap<String, Integer> map = new TreeMap<>();
    for (int i = 0; i < outcomes.length; i++) {
      map.put(Long.toBinaryString(outcomes[i] | 1L << bits).substring(1), counts[i]);
    }
    return Collections.unmodifiableSortedMap(map);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Counts that
        && bits == that.bits
        && Arrays.equals(outcomes, that.outcomes)
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return Objects.hash(bits, Arrays.hashCode(outcomes), Arrays.hashCode(counts));
  }

  @Override
  public String toString() {
    return byBitString().toString();
  }
}
