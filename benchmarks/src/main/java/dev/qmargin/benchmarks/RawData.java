package dev.qmargin.benchmarks;

import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads the files that the suites write, so that qmargin and its peers get the same numbers. */
final class RawData {
  private RawData() {}

  /** Rows of little-endian doubles. */
  static double[][] rows(String file, int columns) throws IOException {
    try (FileChannel channel = FileChannel.open(Path.of(file))) {
      double[][] rows = new double[(int) (channel.size() / Double.BYTES / columns)][];
      ByteBuffer buffer =
          ByteBuffer.allocateDirect(Double.BYTES * columns).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < rows.length; i++) {
        buffer.clear();
        while (buffer.hasRemaining()) {
          if (channel.read(buffer) < 0) {
            throw new IOException(file + " ends early");
          }
        }
        rows[i] = new double[columns];
        buffer.flip().asDoubleBuffer().get(rows[i]);
      }
      return rows;
    }
  }

  /** {@code PREFIX.x} holds the rows, and {@code PREFIX.y} a byte of 0 or 1 for each. */
  static Dataset dataset(String prefix, int columns) throws IOException {
    byte[] labels = Files.readAllBytes(Path.of(prefix + ".y"));
    return new Dataset(
        Matrix.dense(rows(prefix + ".x", columns)),
        IntStream.range(0, labels.length).mapToObj(i -> labels[i] == 0 ? "0" : "1").toList());
  }
}
