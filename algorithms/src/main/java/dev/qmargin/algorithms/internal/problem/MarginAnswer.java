package dev.qmargin.algorithms.internal.problem;

import dev.qmargin.algorithms.Certificate;

/**
 * An engine's answer to a {@link MarginProblem}.
 *
 * @param direction of unit length, in the form that {@link MarginProblem} describes
 * @param rowWeights the distribution behind the upper bound
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record MarginAnswer(
    double nu, double[] direction, double[] rowWeights, Certificate certificate) {}
