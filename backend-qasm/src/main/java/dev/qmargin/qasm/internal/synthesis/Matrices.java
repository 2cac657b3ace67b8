package dev.qmargin.qasm.internal.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** EJML's operations in the shapes needed here. A numerical failure is an ArithmeticException. */
final class Matrices {
  /** A singular value below this counts as zero. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Entries below this are rounding noise, and their products could underflow within the SVD. */
  private static final double NOISE = 1e-17;

  private static final double TOLERANCE = 1e-11;

  /** A compact singular value decomposition: left, times the values descending, times right'. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  record Svd(DMatrixRMaj left, double[] values, DMatrixRMaj right) {
    int rank() {
      return (int) Arrays.stream(values).filter(value -> value > NEGLIGIBLE).count();
    }
  }

  /** The value of each entry of a new matrix. */
  interface Entries {
    double at(int row, int column);
  }

  private Matrices() {}

  static DMatrixRMaj of(int rows, int columns, Entries entries) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        matrix.unsafe_set(row, column, entries.at(row, column));
      }
    }
    return matrix;
  }

  static Svd svd(DMatrixRMaj matrix) {
    DMatrixRMaj clean = matrix.copy();
    CommonOps_DDRM.apply(clean, value -> Math.abs(value) < NOISE ? 0 : value);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, true);
    if (!svd.decompose(clean)) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    DMatrixRMaj left = svd.getU(null, false);
    DMatrixRMaj values = svd.getW(null);
    DMatrixRMaj right = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(left, false, values, right, false);
    requireClose(times(times(left, values), transposed(right)), matrix);
    double[] diagonal = new double[values.numRows];
    Arrays.setAll(diagonal, i -> values.get(i, i));
    return new Svd(left, diagonal, right);
  }

  static void requireClose(DMatrixRMaj actual, DMatrixRMaj expected) {
    if (!MatrixFeatures_DDRM.isEquals(actual, expected, TOLERANCE)) {
      throw new ArithmeticException("a decomposition lost too much precision");
    }
  }

  static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  static DMatrixRMaj transposed(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null);
  }

  static DMatrixRMaj columns(DMatrixRMaj matrix, int from, int to) {
    return of(matrix.numRows, to - from, (row, column) -> matrix.get(row, from + column));
  }

  static double[] column(DMatrixRMaj matrix, int column) {
    return columns(matrix, column, column + 1).data;
  }

  static DMatrixRMaj negateColumns(DMatrixRMaj matrix, IntPredicate which) {
    return of(
        matrix.numRows,
        matrix.numCols,
        (row, column) -> which.test(column) ? -matrix.get(row, column) : matrix.get(row, column));
  }

  /** The determinant of an orthogonal matrix. */
  static int orientation(DMatrixRMaj matrix) {
    return CommonOps_DDRM.det(matrix) < 0 ? -1 : 1;
  }

  /** An orthogonal matrix, with one column negated if its determinant is not the one wanted. */
  static DMatrixRMaj oriented(DMatrixRMaj matrix, int determinant, int freeColumn) {
    return orientation(matrix) == determinant
        ? matrix
        : negateColumns(matrix, column -> column == freeColumn);
  }

  /**
   * A square orthogonal matrix whose first columns point along the given ones, which are orthogonal
   * but may be short or zero. Long columns go first, since their directions are the accurate ones.
   */
  static DMatrixRMaj completed(DMatrixRMaj matrix) {
    int size = matrix.numRows;
    double[][] columns = new double[size][];
    Arrays.setAll(columns, j -> j < matrix.numCols ? column(matrix, j) : new double[size]);
    double[] norms = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
    List<Integer> order =
        IntStream.range(0, size).boxed().sorted(Comparator.comparing(j -> -norms[j])).toList();
    List<double[]> basis = new ArrayList<>();
    double[] coverage = new double[size];
    for (int j : order) {
      double[] rest = Vectors.outside(basis, columns[j]);
      if (Vectors.norm(rest) < Math.max(NEGLIGIBLE / 100, norms[j] / 2)) {
        double[] axis = new double[size];
        axis[IntStream.range(0, size).reduce(0, (a, b) -> coverage[b] < coverage[a] ? b : a)] = 1;
        rest = Vectors.outside(basis, axis);
      }
      columns[j] = Vectors.normalised(rest);
      basis.add(columns[j]);
      for (int i = 0; i < size; i++) {
        coverage[i] += columns[j][i] * columns[j][i];
      }
    }
    return of(size, size, (row, column) -> columns[column][row]);
  }
}
