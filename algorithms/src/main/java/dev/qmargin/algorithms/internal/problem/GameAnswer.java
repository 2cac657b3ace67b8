package dev.qmargin.algorithms.internal.problem;

import dev.qmargin.algorithms.Certificate;

/** An engine's answer to a {@link GameProblem}, in the user's units. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record GameAnswer(double[] rowStrategy, double[] columnStrategy, Certificate certificate) {}
