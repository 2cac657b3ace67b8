package dev.qmargin.algorithms.internal.paper;

import dev.qmargin.algorithms.Matrix;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** A number for each row, such as a round's estimated payoff, and what it costs to work one out. */
interface RowFunction {
  /** The estimate for an iterate of zero, which has no coordinate to sample. */
  RowFunction ZERO = new Computed(row -> 0, 0);

  double at(int row);

  /** The entries that {@link #at} reads. If none, every row gets the same number. */
  long reads();

  RowFunction map(DoubleUnaryOperator function);

  /** Any function of the row. */
  record Computed(IntToDoubleFunction values, long reads) implements RowFunction {
    @Override
    public double at(int row) {
      return values.applyAsDouble(row);
    }

    @Override
    public Computed map(DoubleUnaryOperator function) {
      return new Computed(row -> function.applyAsDouble(at(row)), reads);
    }
  }

  /** A function of the row's entry in one column: the form that Algorithm 3 computes. */
  record OfColumn(Matrix matrix, int column, DoubleUnaryOperator byEntry) implements RowFunction {
    @Override
    public double at(int row) {
      return byEntry.applyAsDouble(matrix.get(row, column));
    }

    @Override
    public long reads() {
      return 1;
    }

    @Override
    public OfColumn map(DoubleUnaryOperator function) {
      return new OfColumn(matrix, column, byEntry.andThen(function));
    }
  }
}
