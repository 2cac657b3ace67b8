package dev.qmargin.api;

/**
 * A forecast of what jobs will be charged.
 *
 * @param amount the quantity
 * @param unit such as {@code USD} or {@code QPU seconds}
 */
public record Cost(double amount, String unit) {}
