package dev.qmargin.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.io.internal.Field;
import dev.qmargin.io.internal.Options;
import dev.qmargin.io.internal.Schema;
import dev.qmargin.io.internal.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads plain comma-separated numbers, with the label last. */
final class FileReading {
  private final Source source;
  private final Options options;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> header;

  FileReading(Source source, Options options) throws IOException {
    this.source = source;
    this.options = options;
    new String(source.bytes().readAllBytes(), UTF_8)
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> rows.add(List.of(line.split(",", -1))));
    header = !rows.isEmpty() && rows.get(0).get(0).matches("\\p{L}.*") ? rows.remove(0) : List.of();
    if (rows.isEmpty()) {
      throw source.error("there are no rows");
    }
  }

  TrainingData training() throws IOException {
    Dataset data = new Dataset(numbers(width() - 1), labels());
    List<Field> fields = new ArrayList<>();
    for (int j = 0; j < width(); j++) {
      String name = header.isEmpty() ? "column " + (j + 1) : header.get(j);
      fields.add(j < width() - 1 ? Field.number(name, 0) : Field.label(name));
    }
    Schema schema = Schema.ofTable(fields, !header.isEmpty(), options.missing, data.classes());
    return new TrainingData(data, new Encoding(schema), source.sha256(), source.notes());
  }

  NewRows rows(Schema schema) {
    Matrix features = numbers(schema.features());
    boolean labelled = width() > schema.features();
    return new NewRows(
        features,
        labelled ? Optional.of(new Dataset(features, labels())) : Optional.empty(),
        source.notes());
  }

  NamedMatrix points() {
    return named(numbers(header.contains("label") ? width() - 1 : width()));
  }

  NamedMatrix payoffs() {
    return named(numbers(width()));
  }

  NamedMatrix vector() {
    Matrix all = numbers(width());
    return named(all.rows() == 1 ? all : Matrix.of(1, all.rows(), (i, j) -> all.get(j, 0)));
  }

  private NamedMatrix named(Matrix matrix) {
    return new NamedMatrix(matrix, List.of(), List.of(), source.notes());
  }

  private int width() {
    return rows.get(0).size();
  }

  private List<String> labels() {
    return rows.stream().map(row -> row.get(row.size() - 1)).toList();
  }

  private Matrix numbers(int columns) {
    try {
      return Matrix.dense(
          rows.stream()
              .map(row -> row.stream().limit(columns).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new));
    } catch (NumberFormatException e) {
      throw source.error("a cell is not a number: %s", String.valueOf(e.getMessage()));
    }
  }
}
