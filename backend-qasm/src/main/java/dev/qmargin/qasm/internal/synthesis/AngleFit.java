package dev.qmargin.qasm.internal.synthesis;

import dev.qmargin.qasm.internal.gates.Steps;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Solves for the angles at which an {@link Ansatz} gives a target, by Newton's method. A complex
 * ansatz has to match only the moduli.
 *
 * <p>Steps are limited in length but may go uphill: a descent method is drawn to the singular
 * points near product states, and crawls there.
 */
final class AngleFit {
  private static final double SOLVED = 1e-25;
  private static final double DAMPING_PER_LOSS = 0.01;
  private static final double LEAST_DAMPING = 1e-15;
  private static final double LONGEST_STEP = 1.5;
  private static final int MAX_ROUNDS = 80;

  /** An attempt ends after this many rounds without halving its loss. */
  private static final int PATIENCE = 12;

  /** Curvature across an amplitude's phase is left out below this, which saves a row. */
  private static final double LEAST_WEIGHT = 0.1;

  private final double[] target;
  private final int size;
  private final double[][] jacobian;
  private final double[][] curvature;
  private final double[] gradient;
  private final LinearSolverDense<DMatrixRMaj> solver;

  private AngleFit(Ansatz ansatz, double[] target) {
    this.target = target;
    size = ansatz.angleCount();
    jacobian = ansatz.newJacobian();
    curvature = new double[size][size];
    gradient = new double[size];
    solver = LinearSolverFactory_DDRM.chol(size);
  }

  /** One attempt from random angles. */
  static Optional<Steps> attempt(Ansatz ansatz, double[] target, Random random) {
    AngleFit fit = new AngleFit(ansatz, target);
    double[] angles = new double[fit.size];
    Arrays.setAll(angles, i -> 2 * Math.PI * random.nextDouble());
    double record = Double.POSITIVE_INFINITY;
    int lastGain = 0;
    for (int round = 0; round < MAX_ROUNDS && round - lastGain < PATIENCE; round++) {
      double loss = fit.linearise(ansatz.run(angles, fit.jacobian));
      if (loss < SOLVED) {
        return Optional.of(ansatz.steps(angles));
      }
      if (loss < record / 2) {
        record = loss;
        lastGain = round;
      }
      fit.step(angles, Math.max(LEAST_DAMPING, DAMPING_PER_LOSS * loss));
    }
    return Optional.empty();
  }

  /** Sets the gradient and the curvature, and returns the squared distance from the target. */
  private double linearise(double[] state) {
    Arrays.fill(gradient, 0);
    for (double[] row : curvature) {
      Arrays.fill(row, 0);
    }
    int count = target.length;
    double loss = 0;
    for (int i = 0; i < count; i++) {
      double value = state[i];
      if (state.length > count) {
        double imaginary = state[i + count];
        value = Math.sqrt(value * value + imaginary * imaginary + Double.MIN_NORMAL);
        // Turn the two rows so that one changes the modulus and the other the phase.
        double cos = state[i] / value;
        double sin = imaginary / value;
        Ansatz.mix(jacobian[i], jacobian[i + count], size, cos, sin, -sin, cos);
        double weight = 1 - target[i] / value;
        if (weight > LEAST_WEIGHT) {
          addSquare(jacobian[i + count], weight);
        }
      }
      double miss = value - target[i];
      loss += miss * miss;
      Vectors.addMultiple(gradient, miss, jacobian[i], size);
      addSquare(jacobian[i], 1);
    }
    return loss;
  }

  private void addSquare(double[] row, double weight) {
    for (int j = 0; j < size; j++) {
      Vectors.addMultiple(curvature[j], weight * row[j], row, j + 1);
    }
  }

  private void step(double[] angles, double damping) {
    // Rounding can leave the curvature just short of positive definite.
    for (double shift = damping; shift < 1; shift *= 10) {
      if (solver.setA(shifted(shift))) {
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        solver.solve(DMatrixRMaj.wrap(size, 1, gradient), step);
        double scale = Math.min(1, LONGEST_STEP / Vectors.norm(step.data));
        Vectors.addMultiple(angles, -scale, step.data, size);
        return;
      }
    }
  }

  private DMatrixRMaj shifted(double shift) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix.unsafe_set(i, j, curvature[i][j]);
        matrix.unsafe_set(j, i, curvature[i][j]);
      }
      matrix.add(i, i, shift);
    }
    return matrix;
  }
}
