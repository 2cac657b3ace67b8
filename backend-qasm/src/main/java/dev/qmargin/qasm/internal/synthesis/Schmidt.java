package dev.qmargin.qasm.internal.synthesis;

import dev.qmargin.api.Circuit;
import dev.qmargin.qasm.internal.gates.Steps;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Prepares a state from its Schmidt decomposition across the middle (Plesch and Brukner, 2011):
 * prepare the coefficients, copy their index to the other half, and turn each half to its basis. A
 * low rank needs fewer qubits for the index, and far fewer gates.
 */
final class Schmidt {
  /** Beyond this the fits would take seconds, for a circuit that no device can run. */
  private static final int MAX_FITTED_WIDTH = 12;

  private final Steps steps = new Steps();
  private final boolean line;
  private final Isometries isometries;

  private Schmidt(boolean line, int width) {
    this.line = line;
    isometries = new Isometries(steps, line, width <= MAX_FITTED_WIDTH);
  }

  /** With {@code line}, each CZ joins consecutive qubits. */
  static Steps prepare(double[] amplitudes, boolean line) {
    int width = Vectors.qubits(amplitudes);
    Schmidt schmidt = new Schmidt(line, width);
    schmidt.add(amplitudes, IntStream.range(0, width).toArray());
    return schmidt.steps;
  }

  private void add(double[] amplitudes, int[] wires) {
    if (wires.length == 1) {
      steps.ry(wires[0], 2 * StrictMath.atan2(amplitudes[1], amplitudes[0]));
      return;
    }
    // Both halves list their wires from the middle outwards.
    int half = wires.length / 2;
    int[] mirror = IntStream.range(0, half).map(j -> half - 1 - j).toArray();
    int[] left = Arrays.stream(mirror).map(j -> wires[j]).toArray();
    int[] right = Arrays.copyOfRange(wires, half, wires.length);
    Matrices.Svd svd =
        Matrices.svd(
            Matrices.of(
                1 << half,
                1 << right.length,
                (i, j) -> amplitudes[Vectors.scatter(i, mirror) | (j << half)]));
    int rank = svd.rank();
    if (rank == 1) {
      add(Matrices.column(svd.left(), 0), left);
      add(Matrices.column(svd.right(), 0), right);
      return;
    }
    int indexWires = Circuit.qubitsFor(rank);
    int[][] copies = copyGates(indexWires);
    DMatrixRMaj leftBasis = new DMatrixRMaj(svd.left().numRows, 1 << indexWires);
    DMatrixRMaj rightBasis = new DMatrixRMaj(svd.right().numRows, 1 << indexWires);
    double[] coefficients = new double[1 << indexWires];
    for (int i = 0; i < rank; i++) {
      int bits = i;
      for (int[] cx : copies) {
        bits ^= ((bits >> cx[0]) & 1) << cx[1];
      }
      copyColumn(svd.left(), i, leftBasis, bits % coefficients.length);
      copyColumn(svd.right(), i, rightBasis, bits / coefficients.length);
      coefficients[i] = svd.values()[i];
    }
    leftBasis = asRotation(leftBasis, coefficients);
    rightBasis = asRotation(rightBasis, coefficients);

    add(coefficients, Arrays.copyOf(left, indexWires));
    int[] index =
        IntStream.concat(Arrays.stream(left, 0, indexWires), Arrays.stream(right, 0, indexWires))
            .toArray();
    for (int[] cx : copies) {
      steps.cx(index[cx[0]], index[cx[1]]);
    }
    isometries.add(leftBasis, left);
    isometries.add(rightBasis, right);
  }

  /**
   * CNOTs, as control and target, after which bits 0 to count - 1 and the next count bits each
   * determine the index. On a line the copies are scrambled, which the bases undo at no cost.
   */
  private int[][] copyGates(int count) {
    if (!line) {
      return IntStream.range(0, count)
          .mapToObj(j -> new int[] {j, count + j})
          .toArray(int[][]::new);
    }
    int[] bitAt = IntStream.range(0, 2 * count).map(p -> p < count ? count - 1 - p : p).toArray();
    return IntStream.range(0, count * count)
        .map(i -> count - 1 - i / count + i % count)
        .mapToObj(place -> new int[] {bitAt[place], bitAt[place + 1]})
        .toArray(int[][]::new);
  }

  private static void copyColumn(DMatrixRMaj from, int column, DMatrixRMaj to, int place) {
    for (int row = 0; row < from.numRows; row++) {
      to.set(row, place, from.get(row, column));
    }
  }

  /** Gives a square basis the determinant 1, by moving a sign to the first coefficient. */
  private static DMatrixRMaj asRotation(DMatrixRMaj basis, double[] coefficients) {
    if (basis.numCols < basis.numRows) {
      return basis;
    }
    DMatrixRMaj square = Matrices.completed(basis);
    coefficients[0] *= Matrices.orientation(square);
    return Matrices.oriented(square, 1, 0);
  }
}
