package dev.qmargin.io.internal.summary;

import dev.qmargin.algorithms.Classifier;
import dev.qmargin.algorithms.Dataset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How often each true label was given each predicted one. */
public final class Confusion {
  /** A true label and a predicted one. */
  public record Cell(String actual, String predicted) {}

  private final List<String> predictedLabels;
  private final Set<String> actualLabels;
  private final Map<Cell, Integer> counts = new HashMap<>();
  private final int rows;
  private final int right;

  /** Counts predictions that have been made. */
  public Confusion(List<String> classes, List<String> actual, List<String> predicted) {
    predictedLabels = classes;
    actualLabels = new LinkedHashSet<>(classes);
    rows = actual.size();
    Map<String, Map<String, int[]>> tallies = new LinkedHashMap<>();
    for (int row = 0; row < rows; row++) {
      tallies.computeIfAbsent(actual.get(row), label -> new HashMap<>())
          .computeIfAbsent(predicted.get(row), label -> new int[1])[0]++;
    }
    actualLabels.addAll(tallies.keySet());
    tallies.forEach(
        (truth, guesses) ->
            guesses.forEach((guess, count) -> counts.put(new Cell(truth, guess), count[0])));
    right = actualLabels.stream().mapToInt(label -> count(label, label)).sum();
  }

  /** Predicts the rows, and counts. */
  public static Confusion of(Classifier model, Dataset data) {
    return new Confusion(model.classes(), data.labels(), model.predict(data.features()));
  }

  /** The model's classes, then any true label that it has never seen. */
  public List<String> actualLabels() {
    return List.copyOf(actualLabels);
  }

  public List<String> predictedLabels() {
    return predictedLabels;
  }

  public int count(String actual, String predicted) {
    return counts.getOrDefault(new Cell(actual, predicted), 0);
  }

  public double accuracy() {
    return right / (double) rows;
  }

  /** The mistakes, the most frequent first: for when there are too many classes for a table. */
  public List<String> commonMistakes(int limit) {
    List<Cell> wrong = new ArrayList<>(counts.keySet());
    wrong.removeIf(cell -> cell.actual.equals(cell.predicted));
    wrong.sort(
        Comparator.comparing((Cell cell) -> -count(cell.actual, cell.predicted))
            .thenComparing(Cell::actual)
            .thenComparing(Cell::predicted));
    return wrong.stream()
        .limit(limit)
        .map(c -> c.actual + " taken for " + c.predicted + ": " + count(c.actual, c.predicted))
        .toList();
  }

  /** Such as "95.6% (43 of 45)". */
  public String score() {
    return Numbers.percent(accuracy()) + " (" + tally() + ")";
  }

  /** Such as "43 of 45". */
  public String tally() {
    return Numbers.whole(right) + " of " + Numbers.whole(rows);
  }
}
