package dev.qmargin.io;

import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Matrix;
import java.util.List;
import java.util.Optional;

/**
 * Rows to predict, encoded as the training rows were.
 *
 * @param features every row of the file, in order
 * @param labelled the rows that have a label, if any do, with labels spelled as in training. It
 *     shares {@code features} when all rows have one.
 * @param notes each guess that was made and each step that was taken, in words for the user
 */
public record NewRows(Matrix features, Optional<Dataset> labelled, List<String> notes) {
  /** Copies the list. */
  public NewRows {
    notes = List.copyOf(notes);
  }
}
