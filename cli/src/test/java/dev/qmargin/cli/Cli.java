package dev.qmargin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** One finished command. {@link #run} runs it in this process. */
record Cli(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("qmargin.root"));
  static final Path IRIS = ROOT.resolve("examples/data/iris.csv");

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  static Path testdata(String name) {
    return ROOT.resolve("testdata").resolve(name);
  }

  /** An exact optimum from testdata/reference.json, by its JSON pointer. */
  static double reference(String pointer) throws IOException {
    return JSON.readTree(testdata("reference.json").toFile()).requiredAt(pointer).asDouble();
  }

  /** Each argument is one word; an array stands for its elements. */
  static Cli run(Object... args) {
    return withInput(new byte[0], args);
  }

  static Cli withInput(byte[] input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new ByteArrayInputStream(input), out, err, words(args));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static String[] words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg -> Arrays.stream(arg instanceof Object[] more ? more : new Object[] {arg}))
        .map(String::valueOf)
        .toArray(String[]::new);
  }

  /** The standard output of a command that must have succeeded. */
  String ok() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** As {@link #ok}, where the output must be one JSON value and nothing else. */
  JsonNode json() {
    try {
      return JSON.readTree(ok());
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + out, e);
    }
  }

  /** The message of a command that must have failed so, with no result and no stack trace. */
  String failed(int expectedStatus) {
    assertThat(status).as(out + err).isEqualTo(expectedStatus);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("\tat ");
    return err;
  }
}
