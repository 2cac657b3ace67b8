package dev.qmargin.algorithms.internal.problem;

import dev.qmargin.algorithms.Certificate;

/** An engine's answer to a {@link BallProblem}, in the user's units. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record BallAnswer(double[] center, double[] rowWeights, Certificate certificate) {}
