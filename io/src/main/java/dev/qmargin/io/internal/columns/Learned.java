package dev.qmargin.io.internal.columns;

import dev.qmargin.algorithms.Dataset;
import dev.qmargin.io.internal.Schema;

/** Training rows, and how to read further rows in the same way. */
public record Learned(Dataset dataset, Schema schema) {}
