package dev.qmargin.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qmargin.algorithms.Matrix;
import dev.qmargin.api.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the readers share. */
abstract class ReadingTest {
  static final DataReader READER = DataReader.defaults();
  static final String IRIS = testdata("iris-train.csv");

  @TempDir Path folder;

  static String testdata(String name) {
    try {
      return Files.readString(Path.of(System.getProperty("qmargin.root"), "testdata", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path resource(String name) {
    try {
      return Path.of(ReadingTest.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  Path file(String text) {
    return file(text.getBytes(UTF_8));
  }

  Path file(byte[] bytes) {
    try {
      return Files.write(Files.createTempFile(folder, "data", ".txt"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  TrainingData training(String text) {
    return READER.readTraining(file(text));
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.apply(i) + "\n")
        .collect(Collectors.joining());
  }

  static double[][] rows(Matrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new);
  }

  static double[][] rows(TrainingData data) {
    return rows(data.dataset().features());
  }

  static List<String> featureNames(TrainingData data) {
    return IntStream.range(0, data.encoding().features())
        .mapToObj(data.encoding()::featureName)
        .toList();
  }

  static String body(String csv) {
    return csv.substring(csv.indexOf('\n') + 1);
  }

  /** The first columns of plain CSV, parsed by the JDK alone. */
  static double[][] plainNumbers(String csv, int columns) {
    return csv.lines()
        .map(
            line ->
                Arrays.stream(line.split(","))
                    .limit(columns)
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toArray(double[][]::new);
  }

  static List<String> irisLabels() {
    return body(IRIS).lines().map(line -> line.substring(line.lastIndexOf(',') + 1)).toList();
  }

  static void assertRefused(ThrowingCallable reading, String... phrases) {
    assertThatThrownBy(reading)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(phrases);
  }
}
