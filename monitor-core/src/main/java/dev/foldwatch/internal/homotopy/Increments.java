package dev.foldwatch.internal.homotopy;

import dev.foldwatch.internal.derivative.Accuracy;

/**
 * The finite differences of one Jacobian.
 *
 * @param scales a small change of each unknown that still stands well above its noise
 * @param widths the increments: the scales, but wider for an unknown that rests at zero
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Increments(double[] scales, double[] widths, Accuracy accuracy) {}
