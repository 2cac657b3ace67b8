package dev.qmargin.benchmarks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Supplier;

/** Timing and output for the main classes that the suites start. */
public final class Measure {
  /** Results are stored here so that the compiler cannot drop the work. */
  @SuppressWarnings("unused")
  private static volatile Object sink = "";

  private Measure() {}

  /** The median seconds of one call, after some calls that are not timed. */
  public static double seconds(Supplier<Object> work, int repeats, int warmups) {
    for (int i = 0; i < warmups; i++) {
      sink = work.get();
    }
    double[] times = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      long start = System.nanoTime();
      sink = work.get();
      times[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(times);
    return (times[(repeats - 1) / 2] + times[repeats / 2]) / 2;
  }

  /** Hands a result, such as a record, a map or a list, to the suite's {@code bench.java} call. */
  public static void print(Object result) {
    try {
      System.out.println(new ObjectMapper().writeValueAsString(result));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
