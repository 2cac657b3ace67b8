package dev.qmargin.algorithms;

import dev.qmargin.api.BadInputException;
import java.util.OptionalDouble;

/**
 * The similarity of two scaled rows. The defaults are those of scikit-learn's {@code SVC}, except
 * that coef0 is 1.
 *
 * @param type the formula
 * @param gamma the factor in it; if empty, training takes one over the number of features times
 *     their variance
 * @param degree the power of a polynomial kernel
 * @param coef0 the constant of a polynomial kernel
 */
public record Kernel(Type type, OptionalDouble gamma, int degree, double coef0) {
  /** The formulas. */
  public enum Type {
    /** {@code a.b} */
    LINEAR,
    /** {@code (gamma a.b + coef0)^degree} */
    POLY,
    /** {@code exp(-gamma |a-b|^2)} */
    GAUSSIAN
  }

  /** Refuses values for which the formula is no kernel, since no certificate would hold. */
  public Kernel {
    if (gamma.isPresent() && !(gamma.getAsDouble() > 0 && Double.isFinite(gamma.getAsDouble()))) {
      throw new BadInputException("gamma must be a positive number, not " + gamma.getAsDouble());
    }
    if (degree < 1 || degree > 100) {
      throw new BadInputException("degree must be from 1 to 100, not " + degree);
    }
    if (!(coef0 >= 0 && Double.isFinite(coef0))) {
      throw new BadInputException("coef0 must be zero or a positive number, not " + coef0);
    }
  }

  /** A kernel of this type with the default parameters. */
  public static Kernel of(Type type) {
    return new Kernel(type, OptionalDouble.empty(), 3, 1);
  }

  /** The plain dot product. */
  public static Kernel linear() {
    return of(Type.LINEAR);
  }

  /** The cubic kernel. */
  public static Kernel poly() {
    return of(Type.POLY);
  }

  /** The Gaussian kernel. */
  public static Kernel gaussian() {
    return of(Type.GAUSSIAN);
  }

  /** A copy with this gamma. */
  public Kernel withGamma(double value) {
    return new Kernel(type, OptionalDouble.of(value), degree, coef0);
  }

  /** A copy with this degree. */
  public Kernel withDegree(int value) {
    return new Kernel(type, gamma, value, coef0);
  }

  /** A copy with this constant. */
  public Kernel withCoef0(double value) {
    return new Kernel(type, gamma, degree, value);
  }
}
