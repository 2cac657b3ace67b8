package dev.qmargin.io;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Predicted labels as CSV: the header {@code prediction}, then one label a line. A label that a
 * spreadsheet would run as a formula gets an apostrophe in front; numbers such as -1 do not.
 */
public final class Predictions {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[-+=@＝＋－＠]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** Spreadsheets also split at semicolons and tabs, which could start a cell inside a label. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^$|^\\s|\\s$");

  private Predictions() {}

  /** The text of the file. */
  public static String toCsv(List<String> labels) {
    StringBuilder csv = new StringBuilder("prediction\n");
    labels.forEach(label -> csv.append(cell(label)).append('\n'));
    return csv.toString();
  }

  /** Writes the file atomically. */
  public static void write(Path file, List<String> labels) {
    AtomicFile.write(file, toCsv(labels));
  }

  private static String cell(String label) {
    boolean formula = FORMULA.matcher(label).lookingAt() && !NUMBER.matcher(label).matches();
    String text = formula ? "'" + label : label;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
