package dev.qmargin.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The .npy files were written by numpy.save. */
class ArffAndNpyTest extends ReadingTest {
  private static final String DECLARATIONS =
      """
      % A comment, with a comma
      @RELATION 'some things'

      @attribute 'net weight' REAL % kilograms
      @attribute grade {1, 2}
      @Attribute class {"no", 'it\\'s, so'}
      @data
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1,no\n4, 2, 'it\\'s, so'\n% gap\n?,1,no,{2}\n",
        "{}\n{0 4, 1 2, 2 \"it's, so\"}\n{0 ?}, {2}\n"
      })
  void denseAndSparseArff(String rows) {
    TrainingData data = training(DECLARATIONS + rows);
    assertThat(featureNames(data)).containsExactly("net weight", "grade=1", "grade=2");
    assertThat(rows(data)).isEqualTo(new double[][] {{0, 1, 0}, {4, 0, 1}, {2, 1, 0}});
    assertThat(data.dataset().labels()).containsExactly("no", "it's, so", "no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,1,no|is not a finite number",
        "1,3,no|not among the declared values",
        "1,1|2 values, but 3 attributes",
        "{7 1}|not an index from 0 to 2",
        "{0 1|a sparse row"
      })
  void faultyArffRows(String row, String cause) {
    assertRefused(() -> training(DECLARATIONS + row), "line 8", cause);
  }

  @Test
  void aStringAttributeHasNoStrayWords() {
    TrainingData data =
        training("@relation r\n@attribute boat string\n@attribute y {a,b}\n@data\n1,a\n2,b\nD,a\n");
    assertThat(featureNames(data)).containsExactly("boat=1", "boat=2", "boat=D");
  }

  @Test
  void faultyArffDeclarations() {
    assertRefused(
        () -> training("@relation r\n@attribute bag relational\n"), "line 2", "'relational'");
    assertRefused(() -> training("@relation r\n@attribute x real\n"), "no @data");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f8", "f4-big-endian", "f2", "i2-fortran", "i8-version3", "strings"})
  void arrays(String name) {
    NamedMatrix read = READER.readPayoffs(resource("npy/" + name + ".npy"));
    assertThat(rows(read.matrix())).isEqualTo(new double[][] {{1, -2, 0}, {300, 5, 1}});
  }

  @Test
  void rowsOfDoublesMayStraddleBuffersAndHoldGaps() {
    String header = "{'descr': '>f8', 'fortran_order': False, 'shape': (3000, 7), }\n";
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * 3000 * 7);
    bytes.put(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    double[][] expected = new double[3000][];
    Random random = new Random(1);
    for (int i = 0; i < expected.length; i++) {
      expected[i] = random.doubles(6).toArray();
      expected[i][0] = 0.5;
      // A NaN with a payload, which must not be taken for a word. Its column's mean fills it in.
      bytes.putLong(i == 2000 ? 0x7ff8000000000001L : Double.doubleToLongBits(0.5));
      Arrays.stream(expected[i], 1, 6).forEach(bytes::putDouble);
      bytes.putDouble(i % 2);
    }
    assertThat(rows(READER.readTraining(file(bytes.array())))).isEqualTo(expected);
  }

  @Test
  void theLastColumnOfAnArrayIsTheLabel() {
    assertThat(READER.readTraining(resource("npy/f8.npy")).dataset().labels())
        .containsExactly("0", "1");
  }

  @Test
  void oneDimensionOfUnsignedBytes() {
    assertThat(READER.readVector(resource("npy/u1.npy")).matrix().row(0))
        .containsExactly(0, 128, 255);
  }

  @ParameterizedTest
  @CsvSource({
    "objects, Python objects",
    "complex, <c16",
    "records, records",
    "cube, 3 dimensions",
    "infinite, 'row 2, column 1'"
  })
  void arraysThatAreNoTableOfNumbers(String name, String cause) {
    assertRefused(() -> READER.readPoints(resource("npy/" + name + ".npy")), cause);
  }

  @Test
  void damagedArrays() throws IOException {
    byte[] whole = Files.readAllBytes(resource("npy/f8.npy"));
    assertRefused(
        () -> READER.readPoints(file(Arrays.copyOf(whole, whole.length - 1))), "cut short");
    assertRefused(() -> READER.readPoints(file(Arrays.copyOf(whole, 40))), "header");
    String huge =
        new String(whole, ISO_8859_1)
            .replace("(2, 3), }" + " ".repeat(12), "(2000000000, 3000), }");
    assertRefused(() -> READER.readPoints(file(huge.getBytes(ISO_8859_1))), "memory", "-Xmx");
  }
}
