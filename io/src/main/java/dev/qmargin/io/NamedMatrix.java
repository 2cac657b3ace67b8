package dev.qmargin.io;

import dev.qmargin.algorithms.Matrix;
import java.util.List;

/**
 * Numbers from a file, in the file's own units.
 *
 * @param matrix the numbers
 * @param rowNames one for each row, or none if the file gives none
 * @param columnNames one for each column, or none if the file gives none
 * @param notes each guess that was made and each step that was taken, in words for the user
 */
public record NamedMatrix(
    Matrix matrix, List<String> rowNames, List<String> columnNames, List<String> notes) {
  /** Copies the lists. */
  public NamedMatrix {
    rowNames = List.copyOf(rowNames);
    columnNames = List.copyOf(columnNames);
    notes = List.copyOf(notes);
  }
}
