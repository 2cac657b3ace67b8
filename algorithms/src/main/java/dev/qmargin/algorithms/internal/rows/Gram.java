package dev.qmargin.algorithms.internal.rows;

import dev.qmargin.algorithms.Kernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Kernel values between any rows and a fixed list of targets, computed tile by tile and never all
 * stored.
 */
public final class Gram {
  /**
   * Long enough for vector instructions to pay, and short enough that four features of a tile stay
   * in the first cache.
   */
  private static final int TILE = 1024;

  private static final int SOURCES_TOGETHER = 48;
  private static final int FLOAT_ROWS = 4096;
  private static final int FLOAT_FEATURES = 24;
  private static final int WIDEST_SPARSE_TILE = 512;

  /**
   * Receives values. Calls for different offsets may come from different threads; those for one
   * offset come in order.
   */
  @FunctionalInterface
  public interface Sink {
    /**
     * {@code values[t]} is the kernel of a source, by its place in the list, and target {@code
     * offset + t}.
     */
    void accept(int source, int offset, double[] values);
  }

  private final Kernel kernel;
  private final Rows rows;
  private final int[] targets;
  private final double[] norms;
  private final int tileCount;
  private final @Nullable Tile[] keptTiles;
  private final double dotError;

  /**
   * @param rough whether the values may be off by {@link #relativeError}, for speed; the sources
   *     must then be among the targets
   * @param keep whether a transposed copy of the targets may be kept, which pays if there will be
   *     many calls
   */
  public Gram(Kernel kernel, Rows rows, int[] targets, boolean keep, boolean rough) {
    this.kernel = kernel;
    this.rows = rows;
    this.targets = targets;
    this.norms = rows.squaredNorms(targets);
    int tiles = (targets.length + TILE - 1) / TILE;
    this.tileCount = tiles <= 1 ? tiles : tiles + tiles % 2;
    this.keptTiles = new Tile[keep ? tileCount : 0];
    this.dotError = rough ? floatError(Doubles.max(norms)) : 0;
  }

  /**
   * A bound on the relative error of kernel values from single-precision dot products, or 0 if
   * those would not do.
   */
  private double floatError(double largestNorm) {
    double gamma = kernel.gamma().orElse(0);
    double growth =
        kernel.type() == Kernel.Type.GAUSSIAN ? 2 * gamma * largestNorm : kernel.degree();
    double error = Math.ulp(1f) * (rows.dimension() / 4.0 + 8) / 2 * growth;
    boolean pays = targets.length > FLOAT_ROWS && rows.dimension() >= FLOAT_FEATURES;
    return pays && error < 1e-3 && largestNorm > 1e-20 && largestNorm < 1e20 ? 1.01 * error : 0;
  }

  /** How far beyond double precision a value may be off, as a share of the largest. */
  public double relativeError() {
    return dotError;
  }

  /** The kernel of two rows from their dot product and squared norms. */
  public static double value(Kernel kernel, double dot, double normA, double normB) {
    return switch (kernel.type()) {
      case LINEAR -> dot;
      case POLY -> power(kernel.gamma().orElseThrow() * dot + kernel.coef0(), kernel.degree());
      case GAUSSIAN ->
          Math.exp(-kernel.gamma().orElseThrow() * Math.max(0, normA + normB - 2 * dot));
    };
  }

  private static double power(double base, int exponent) {
    double product = base;
    for (int i = 1; i < exponent; i++) {
      product *= base;
    }
    return product;
  }

  /** Each target's kernel with itself. */
  public double[] diagonal() {
    double[] diagonal = new double[norms.length];
    Arrays.setAll(diagonal, t -> value(kernel, norms[t], norms[t], norms[t]));
    return diagonal;
  }

  /** For each target, the sum over the sources of weight times kernel. */
  public double[] weightedSums(Rows from, int[] sources, double[] weights) {
    double[] sums = new double[targets.length];
    forEach(
        from,
        sources,
        (source, offset, values) -> {
          for (int t = 0; t < values.length; t++) {
            sums[offset + t] += weights[source] * values[t];
          }
        });
    return sums;
  }

  /** Passes on the kernel of every source with every target. Both must be scaled alike. */
  public void forEach(Rows from, int[] sources, Sink sink) {
    if (sources.length == 0) {
      return;
    }
    double[] sourceNorms = from.squaredNorms(sources);
    if (rows instanceof SparseRows && rows.dimension() > WIDEST_SPARSE_TILE) {
      double[] source = new double[rows.dimension()];
      for (int s = 0; s < sources.length; s++) {
        from.read(sources[s], source);
        sink.accept(s, 0, finish(rows.dots(targets, source), sourceNorms[s], norms));
      }
    } else {
      Chunks.each(tileCount, tile -> forTile(tile, from, sources, sourceNorms, sink));
    }
  }

  private void forTile(int index, Rows from, int[] sources, double[] sourceNorms, Sink sink) {
    int offset = (int) ((long) targets.length * index / tileCount);
    int end = (int) ((long) targets.length * (index + 1) / tileCount);
    Tile tile = tile(index, Arrays.copyOfRange(targets, offset, end));
    double[] tileNorms = Arrays.copyOfRange(norms, offset, end);
    int together = Math.min(SOURCES_TOGETHER, sources.length);
    double[][] group = new double[together][Tile.padded(rows.dimension())];
    double[][] dots = new double[together][end - offset];
    for (int first = 0; first < sources.length; first += together) {
      int count = Math.min(together, sources.length - first);
      for (int s = 0; s < count; s++) {
        from.read(sources[first + s], group[s]);
      }
      tile.dots(group, count, dots);
      for (int s = 0; s < count; s++) {
        sink.accept(first + s, offset, finish(dots[s], sourceNorms[first + s], tileNorms));
      }
    }
  }

  private Tile tile(int index, int[] members) {
    Tile tile = index < keptTiles.length ? keptTiles[index] : null;
    if (tile == null) {
      tile = dotError > 0 ? new Tile.OfFloats(rows, members) : new Tile.OfDoubles(rows, members);
    }
    if (index < keptTiles.length) {
      keptTiles[index] = tile;
    }
    return tile;
  }

  private double[] finish(double[] dots, double sourceNorm, double[] targetNorms) {
    if (kernel.type() == Kernel.Type.GAUSSIAN) {
      Exponential.gaussian(dots, sourceNorm, targetNorms, kernel.gamma().orElseThrow());
    } else {
      for (int t = 0; t < dots.length; t++) {
        dots[t] = value(kernel, dots[t], sourceNorm, targetNorms[t]);
      }
    }
    return dots;
  }
}
