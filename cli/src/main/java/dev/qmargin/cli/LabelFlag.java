package dev.qmargin.cli;

import dev.qmargin.io.DataReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --label}. */
final class LabelFlag {
  @Option(
      names = "--label",
      order = 20,
      paramLabel = "NAME|none",
      description = "The label's column, by name or by number from 1; none if there is none.")
  @Nullable String column;

  DataReader applyTo(DataReader reader) {
    if (column == null) {
      return reader;
    }
    return column.equals("none") ? reader.withoutLabel() : reader.withLabel(column);
  }
}
