package dev.qmargin.algorithms;

import java.util.OptionalDouble;

/**
 * Where a run stands after a round. With several classes, the bounds are those of the binary
 * problem with the widest gap.
 *
 * @param iteration rounds so far
 * @param jobs backend jobs so far
 * @param lowerBound the best lower bound so far
 * @param upperBound the best upper bound so far
 * @param estimated whether the two are only estimates, as between the certificate passes of a large
 *     problem
 * @param fidelity the share of this round's shots that followed the distribution asked for, where
 *     that can be told
 */
public record Progress(
    long iteration,
    long jobs,
    double lowerBound,
    double upperBound,
    boolean estimated,
    OptionalDouble fidelity) {}
