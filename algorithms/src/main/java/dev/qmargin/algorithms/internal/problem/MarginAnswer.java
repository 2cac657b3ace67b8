package dev.qmargin.algorithms.internal.problem;

import dev.qmargin.algorithms.Certificate;

/**
 * An engine's answer to a {@link MarginProblem}.
 *
 * @param direction of unit length: the weights for the linear kernel; otherwise a coefficient for
 *     each row, which multiplies the row times its sign
 * @param rowWeights the distribution behind the upper bound
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record MarginAnswer(
    double nu, double[] direction, double[] rowWeights, Certificate certificate) {}
