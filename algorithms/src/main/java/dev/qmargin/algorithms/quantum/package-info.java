/**
 * The quantum subroutines of Li, Chakrabarti and Wu (2019), for any backend. Each takes an {@link
 * dev.qmargin.algorithms.quantum.Oracle}, runs its circuits through a {@link
 * dev.qmargin.algorithms.quantum.Sampler}, and learns about the oracle only from measured counts
 * and from reads that it pays for. Each also hands out its circuits, to inspect or export.
 */
package dev.qmargin.algorithms.quantum;
