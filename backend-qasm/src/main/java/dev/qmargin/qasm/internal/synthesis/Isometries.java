package dev.qmargin.qasm.internal.synthesis;

import static dev.qmargin.qasm.internal.synthesis.Matrices.times;
import static dev.qmargin.qasm.internal.synthesis.Matrices.transposed;

import dev.qmargin.api.Circuit;
import dev.qmargin.qasm.internal.gates.Steps;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Gates for real isometries, by a real form of the quantum Shannon decomposition.
 *
 * <p>A matrix has a row for each value of its wires, and a column for each value of the first few;
 * the others start at zero. A column of zeros may go anywhere. A square matrix must have
 * determinant 1, since real gates on three or more wires can make no other.
 */
final class Isometries {
  private final Steps steps;
  private final boolean line;
  private final boolean fitBlocks;

  /**
   * Appends to {@code steps}.
   *
   * @param line whether only wires that are next to each other in their list are coupled
   * @param fitBlocks whether to spend time on fitting three-qubit blocks
   */
  Isometries(Steps steps, boolean line, boolean fitBlocks) {
    this.steps = steps;
    this.line = line;
    this.fitBlocks = fitBlocks;
  }

  /**
   * While the first wire shares a narrow bond with the rest, finishes it on the few wires that the
   * bond needs, as for a matrix product state.
   */
  void add(DMatrixRMaj matrix, int[] wires) {
    int inputs = matrix.numCols;
    if (matrix.numRows >= 4 * inputs) {
      DMatrixRMaj folded =
          Matrices.of(
              matrix.numRows / 2, 2 * inputs, (i, j) -> matrix.get(2 * i + j / inputs, j % inputs));
      Matrices.Svd svd = Matrices.svd(folded);
      int rank = svd.rank();
      int bondWires = Circuit.qubitsFor(Math.max(rank, inputs));
      if (bondWires + 1 < wires.length) {
        DMatrixRMaj rest =
            Matrices.of(
                folded.numRows, 1 << bondWires, (i, j) -> j < rank ? svd.left().get(i, j) : 0);
        DMatrixRMaj bond = times(transposed(rest), folded);
        bond.reshape(2 << bondWires, inputs, true);
        add(bond, Arrays.copyOf(wires, bondWires + 1));
        add(rest, Arrays.copyOfRange(wires, 1, wires.length));
        return;
      }
    }
    DMatrixRMaj square = Matrices.completed(matrix);
    if (inputs < matrix.numRows) {
      square = Matrices.oriented(square, 1, matrix.numRows - 1);
    }
    split(wires.length <= 2 ? square : Matrices.columns(square, 0, inputs), wires);
  }

  /** Takes orthonormal columns: all, half or a quarter of a square matrix. */
  private void split(DMatrixRMaj matrix, int[] wires) {
    int count = wires.length;
    boolean square = matrix.numCols == matrix.numRows;
    if (count == 1) {
      steps.ry(wires[0], 2 * StrictMath.atan2(matrix.get(1, 0), matrix.get(0, 0)));
      return;
    }
    if (count == 2) {
      TwoQubitRotation.add(matrix, wires[0], wires[1], steps);
      return;
    }
    Optional<Steps> fitted =
        fitBlocks && square && count == 3 ? BrickWall.threeQubits(matrix) : Optional.empty();
    if (fitted.isPresent()) {
      steps.addAll(fitted.get().on(wires));
      return;
    }
    int half = matrix.numRows / 2;
    int inputs = Math.min(half, matrix.numCols);
    int inputWires = Integer.numberOfTrailingZeros(inputs);
    int determinant = blockDeterminant(count);
    CosineSine parts =
        CosineSine.of(Matrices.columns(matrix, 0, inputs), determinant, square ? determinant : 1);
    if (square) {
      select(parts.right(), parts.rightOfRest(matrix), half, wires);
    } else {
      split(parts.right(), Arrays.copyOf(wires, inputWires));
    }
    int top = wires[count - 1];
    int target = line ? wires[inputWires] : top;
    int parity = multiplex(parts.angles(), Arrays.copyOf(wires, inputWires), target);
    if (target != top) {
      steps.cx(target, top).cx(top, target);
    }
    DMatrixRMaj lower = Matrices.negateColumns(parts.lower(), j -> Vectors.sign(j & parity) < 0);
    select(parts.upper(), lower, inputs, wires);
  }

  /**
   * On three wires {@link #select} puts one CZ between its two-qubit blocks, which therefore are
   * both rotations only if the matrices that it selects between are reflections.
   */
  private static int blockDeterminant(int wires) {
    return wires == 3 ? -1 : 1;
  }

  /**
   * Applies one of two matrices, as the last wire selects, to the first {@code inputs} values of
   * the others. They are V D W and V D' W, where D turns planes and D' turns them back.
   */
  private void select(DMatrixRMaj ifZero, DMatrixRMaj ifOne, int inputs, int[] wires) {
    int count = wires.length;
    int[] lowerWires = Arrays.copyOf(wires, count - 1);
    RotationPlanes planes =
        RotationPlanes.of(times(ifZero, transposed(ifOne)), blockDeterminant(count));
    DMatrixRMaj first = times(planes.blocks(-0.5), times(transposed(planes.basis()), ifZero));
    add(Matrices.columns(first, 0, inputs), lowerWires);

    int target = wires[count - 2];
    steps.cz(wires[count - 1], target);
    int parity = multiplex(planes.angles(), Arrays.copyOf(wires, count - 2), target);
    steps.cz(wires[count - 1], target);

    int half = planes.angles().length;
    split(
        Matrices.negateColumns(planes.basis(), j -> j >= half && Vectors.sign(j & parity) < 0),
        lowerWires);
  }

  private int multiplex(double[] angles, int[] controls, int target) {
    return line
        ? Multiplexer.onLine(angles, controls, target, steps)
        : Multiplexer.onAnyPairs(angles, controls, target, steps);
  }
}
