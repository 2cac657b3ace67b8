package dev.qmargin.algorithms;

import java.util.OptionalDouble;

/**
 * What training a linear classifier is expected to cost. The counts are doubles because they can be
 * far beyond any integer type.
 *
 * @param algorithm the solver
 * @param epsilon the absolute gap that it aims for; if none was given, the default of the paper's
 *     solvers, which a rehearsal of the hybrid solver does not use
 * @param plannedRounds the paper's T, which the hybrid solver does not have
 * @param rounds the rounds that the other figures are for
 * @param rehearsed whether a free rehearsal on the data showed how many rounds it takes
 * @param jobs backend jobs
 * @param qubits the width of the widest circuit
 * @param twoQubitGates CNOTs in all the shots, with every table loaded gate by gate and no routing
 * @param largestCircuit CNOTs in the largest circuit
 * @param oracleQueries as in {@link Usage#oracleQueries}
 * @param crossoverRows the number of rows from which all the planned rounds take fewer queries than
 *     those of {@link Algorithm#CLASSICAL}, with the same columns and epsilon, if there is one
 */
public record Forecast(
    Algorithm algorithm,
    double epsilon,
    OptionalDouble plannedRounds,
    double rounds,
    boolean rehearsed,
    double jobs,
    int qubits,
    double twoQubitGates,
    double largestCircuit,
    double oracleQueries,
    OptionalDouble crossoverRows) {}
