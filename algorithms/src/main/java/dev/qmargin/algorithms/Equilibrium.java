package dev.qmargin.algorithms;

/**
 * Strategies for a zero-sum game in which the row player maximises.
 *
 * @param rowStrategy a distribution over the rows that wins at least the lower bound against any
 *     column
 * @param columnStrategy a distribution over the columns that loses at most the upper bound against
 *     any row
 * @param certificate bounds on the value, in the units of the payoffs
 * @param report how they were found
 */
public record Equilibrium(
    Vector rowStrategy, Vector columnStrategy, Certificate certificate, RunReport report) {}
