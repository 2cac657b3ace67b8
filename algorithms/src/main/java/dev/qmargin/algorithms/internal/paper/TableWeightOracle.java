package dev.qmargin.algorithms.internal.paper;

import dev.qmargin.algorithms.quantum.Oracle;

/**
 * A table that stands in for Algorithm 3, and is charged its two queries for each entry that a
 * round has used. The table goes into circuits and paid reads, and nowhere else.
 */
final class TableWeightOracle implements WeightOracle {
  private final double[] logs;
  private long reads;

  TableWeightOracle(int rows) {
    this.logs = new double[rows];
  }

  @Override
  public void add(RowFunction logFactors) {
    reads += logFactors.reads();
    for (int row = 0; row < logs.length; row++) {
      logs[row] += logFactors.at(row);
    }
  }

  @Override
  public Oracle oracle() {
    return Oracle.table(logs, 2 * reads);
  }
}
