package dev.qmargin.qasm.internal.synthesis;

import static dev.qmargin.qasm.internal.synthesis.Matrices.times;
import static dev.qmargin.qasm.internal.synthesis.Matrices.transposed;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/**
 * The real Schur form of a rotation of even size 2h: it turns column j of the basis towards column
 * j + h by the angle j. Repeated angles, and angles at 0 or pi, lose no precision.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record RotationPlanes(DMatrixRMaj basis, double[] angles) {
  static RotationPlanes of(DMatrixRMaj rotation, int basisDeterminant) {
    int size = rotation.numRows;
    int half = size / 2;
    Matrices.Svd sorted = Matrices.svd(plusIdentity(rotation, 1));
    int split = widestGap(sorted.values());
    DMatrixRMaj planes = new DMatrixRMaj(size, size);
    addPlanes(rotation, Matrices.columns(sorted.right(), 0, split), 1, planes, 0);
    addPlanes(rotation, Matrices.columns(sorted.right(), split, size), -1, planes, split / 2);

    DMatrixRMaj basis = Matrices.oriented(planes, basisDeterminant, 0);
    DMatrixRMaj blocks = within(basis, rotation);
    double[] angles = new double[half];
    Arrays.setAll(angles, j -> StrictMath.atan2(blocks.get(j + half, j), blocks.get(j, j)));
    RotationPlanes result = new RotationPlanes(basis, angles);
    Matrices.requireClose(blocks, result.blocks(1));
    return result;
  }

  /** The rotation in its own basis, with every angle multiplied by a factor. */
  DMatrixRMaj blocks(double factor) {
    int half = angles.length;
    DMatrixRMaj blocks = new DMatrixRMaj(2 * half, 2 * half);
    for (int j = 0; j < half; j++) {
      double cos = StrictMath.cos(factor * angles[j]);
      double sin = StrictMath.sin(factor * angles[j]);
      blocks.set(j, j, cos);
      blocks.set(j + half, j + half, cos);
      blocks.set(j + half, j, sin);
      blocks.set(j, j + half, -sin);
    }
    return blocks;
  }

  /**
   * The values are 2 cos(angle / 2), in pairs. Splits them at a wide gap, so that the angles before
   * it are well short of pi and those after it well clear of 0.
   */
  private static int widestGap(double[] values) {
    int best = 0;
    double widest = Double.NEGATIVE_INFINITY;
    for (int split = 0; split <= values.length; split += 2) {
      double above = split == 0 ? 2 : values[split - 1];
      double below = split == values.length ? 0 : values[split];
      double gap = Math.min(above, 1.8) - Math.max(below, 0.8);
      if (gap > widest) {
        widest = gap;
        best = split;
      }
    }
    return best;
  }

  /**
   * Within a space where the signed rotation has no angle near pi, its Cayley transform is a well
   * conditioned skew matrix with the same planes. That one's Hessenberg form joins only even to odd
   * axes, and an SVD pairs them off.
   */
  private static void addPlanes(
      DMatrixRMaj rotation, DMatrixRMaj space, int sign, DMatrixRMaj planes, int firstPlane) {
    int count = space.numCols / 2;
    if (count == 0) {
      return;
    }
    DMatrixRMaj inverse = plusIdentity(within(space, rotation), sign);
    HessenbergSimilarDecomposition_DDRM hessenberg = new HessenbergSimilarDecomposition_DDRM();
    if (!CommonOps_DDRM.invert(inverse)) {
      throw new ArithmeticException("a rotation has no Cayley transform");
    }
    DMatrixRMaj skew = CommonOps_DDRM.subtract(inverse, transposed(inverse), null);
    hessenberg.decompose(skew.copy());
    DMatrixRMaj axes = hessenberg.getQ(null);
    DMatrixRMaj even = Matrices.of(2 * count, count, (i, j) -> axes.get(i, 2 * j));
    DMatrixRMaj odd = Matrices.of(2 * count, count, (i, j) -> axes.get(i, 2 * j + 1));
    Matrices.Svd pairs = Matrices.svd(times(transposed(odd), times(skew, even)));
    CommonOps_DDRM.insert(times(space, times(even, pairs.right())), planes, 0, firstPlane);
    CommonOps_DDRM.insert(
        times(space, times(odd, pairs.left())), planes, 0, planes.numCols / 2 + firstPlane);
  }

  private static DMatrixRMaj within(DMatrixRMaj basis, DMatrixRMaj matrix) {
    return times(transposed(basis), times(matrix, basis));
  }

  private static DMatrixRMaj plusIdentity(DMatrixRMaj matrix, double multiple) {
    return CommonOps_DDRM.add(matrix, multiple, CommonOps_DDRM.identity(matrix.numRows), null);
  }
}
