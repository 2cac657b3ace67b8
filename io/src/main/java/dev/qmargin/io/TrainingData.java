package dev.qmargin.io;

import dev.qmargin.algorithms.Dataset;
import java.util.List;

/**
 * A labelled file, ready for a trainer.
 *
 * @param dataset the features and labels
 * @param encoding how the file's columns became features
 * @param sha256 the hash of the file as stored, in hexadecimal
 * @param notes each guess that was made and each step that was taken, in words for the user
 */
public record TrainingData(Dataset dataset, Encoding encoding, String sha256, List<String> notes) {
  /** Copies the list. */
  public TrainingData {
    notes = List.copyOf(notes);
  }
}
