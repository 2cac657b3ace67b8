package dev.qmargin.qasm.internal.synthesis;

import static dev.qmargin.qasm.internal.synthesis.Matrices.times;
import static dev.qmargin.qasm.internal.synthesis.Matrices.transposed;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The cosine-sine decomposition of orthonormal columns: their upper half is {@code upper C right}
 * and their lower half is {@code lower S right}, where C and S are diagonal.
 *
 * @param angles twice the angles whose cosines and sines fill C and S, as RY takes them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record CosineSine(DMatrixRMaj upper, DMatrixRMaj lower, double[] angles, DMatrixRMaj right) {
  /** Decomposes at most half as many columns as rows, into factors with given determinants. */
  static CosineSine of(DMatrixRMaj matrix, int leftDeterminant, int rightDeterminant) {
    int half = matrix.numRows / 2;
    int count = matrix.numCols;
    DMatrixRMaj top = CommonOps_DDRM.extract(matrix, 0, half, 0, count);
    DMatrixRMaj bottom = CommonOps_DDRM.extract(matrix, half, 2 * half, 0, count);

    // Cosines near 1 cannot be told apart, but their sines can (Van Loan, 1985).
    Matrices.Svd cosines = Matrices.svd(top);
    DMatrixRMaj basis = cosines.right();
    int large = (int) Arrays.stream(cosines.values()).filter(c -> c * c > 0.5).count();
    if (large > 1) {
      DMatrixRMaj unsure = Matrices.columns(basis, 0, large);
      DMatrixRMaj turn = Matrices.svd(times(bottom, unsure)).right();
      CommonOps_DDRM.insert(times(unsure, turn), basis, 0, 0);
    }
    basis = Matrices.oriented(basis, rightDeterminant, 0);

    DMatrixRMaj upper =
        Matrices.oriented(Matrices.completed(times(top, basis)), leftDeterminant, 0);
    DMatrixRMaj lower =
        Matrices.oriented(Matrices.completed(times(bottom, basis)), leftDeterminant, 0);
    DMatrixRMaj c = diagonal(times(transposed(upper), times(top, basis)));
    DMatrixRMaj s = diagonal(times(transposed(lower), times(bottom, basis)));
    double[] angles = new double[count];
    Arrays.setAll(angles, j -> 2 * StrictMath.atan2(s.get(j, j), c.get(j, j)));
    return new CosineSine(upper, lower, angles, transposed(basis));
  }

  private static DMatrixRMaj diagonal(DMatrixRMaj matrix) {
    Matrices.requireClose(
        matrix,
        Matrices.of(matrix.numRows, matrix.numCols, (i, j) -> i == j ? matrix.get(i, j) : 0));
    return matrix;
  }

  /** The counterpart of {@link #right} for the other half of the columns of a square matrix. */
  DMatrixRMaj rightOfRest(DMatrixRMaj square) {
    int half = angles.length;
    DMatrixRMaj top =
        times(transposed(upper), CommonOps_DDRM.extract(square, 0, half, half, 2 * half));
    DMatrixRMaj bottom =
        times(transposed(lower), CommonOps_DDRM.extract(square, half, 2 * half, half, 2 * half));
    double[] cos = Arrays.stream(angles).map(angle -> StrictMath.cos(angle / 2)).toArray();
    double[] sin = Arrays.stream(angles).map(angle -> StrictMath.sin(angle / 2)).toArray();
    return Matrices.of(half, half, (i, j) -> cos[i] * bottom.get(i, j) - sin[i] * top.get(i, j));
  }
}
