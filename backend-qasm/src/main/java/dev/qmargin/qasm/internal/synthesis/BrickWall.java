package dev.qmargin.qasm.internal.synthesis;

import dev.qmargin.qasm.internal.gates.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds the shortest {@link Ansatz} that can be fitted to a small target.
 *
 * <p>Each CZ brings two free angles to a real wall and four to a complex one, and a wall needs a
 * few more angles than its target has degrees of freedom. No known closed form comes near that.
 */
final class BrickWall {
  /** A round of Newton's method costs 8^width, which sets these limits. */
  private static final int MAX_REAL_WIDTH = 7;

  private static final int MAX_COMPLEX_WIDTH = 6;
  private static final double REAL_SLACK = 1.05;
  private static final double COMPLEX_SLACK = 1.25;

  /** SO(8) has 28 degrees of freedom, which 13 CZ gates would just cover. */
  private static final int[] THREE_QUBIT_LENGTHS = {13, 14, 14, 15, 16};

  private BrickWall() {}

  /** Prepares a state along some line through its qubits, in fewer than {@code limit} CZ gates. */
  static Optional<Steps> prepare(double[] amplitudes, boolean signsFree, int limit) {
    int width = Vectors.qubits(amplitudes);
    if (width < 3 || width > MAX_REAL_WIDTH) {
      return Optional.empty();
    }
    int anglesToAdd = amplitudes.length - 1 - width;
    int real = (int) Math.ceil(REAL_SLACK * anglesToAdd / 2);
    int complex = (int) Math.ceil(COMPLEX_SLACK * anglesToAdd / 4);
    Optional<Steps> phased =
        signsFree && width <= MAX_COMPLEX_WIDTH
            ? shortest(amplitudes, true, complex, Math.min(limit, real))
            : Optional.empty();
    return phased.or(() -> shortest(amplitudes, false, real, Math.min(limit, 2 * real)));
  }

  private static Optional<Steps> shortest(
      double[] amplitudes, boolean complex, int first, int limit) {
    int width = Vectors.qubits(amplitudes);
    // Cheap attempts are repeated at each length, and dear ones take long strides.
    double stride = Math.max(0.25, amplitudes.length * amplitudes.length / 1024.0);
    Random random = new Random(0);
    List<Integer> order = new ArrayList<>(IntStream.range(0, width).boxed().toList());
    for (double length = first; length < limit; length += stride) {
      int[] line = order.stream().mapToInt(Integer::intValue).toArray();
      double[] target = new double[amplitudes.length];
      for (int i = 0; i < target.length; i++) {
        target[i] = amplitudes[Vectors.scatter(i, line)];
      }
      Optional<Steps> found =
          AngleFit.attempt(Ansatz.forState(width, (int) length, complex), target, random);
      if (found.isPresent()) {
        return found.map(steps -> steps.on(line));
      }
      Collections.shuffle(order, random);
    }
    return Optional.empty();
  }

  /** Gates on the line 0, 1, 2 for a matrix in SO(8). */
  static Optional<Steps> threeQubits(DMatrixRMaj matrix) {
    double[] target = Matrices.transposed(matrix).data;
    Random random = new Random(0);
    return IntStream.of(THREE_QUBIT_LENGTHS)
        .mapToObj(length -> AngleFit.attempt(Ansatz.forMatrix(3, length), target, random))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
