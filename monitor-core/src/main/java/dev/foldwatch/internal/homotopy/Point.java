package dev.foldwatch.internal.homotopy;

import dev.foldwatch.internal.linear.Vectors;

/** Unknowns z at the parameter s, with the residual there. Nobody changes its arrays. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Point(double[] z, double s, double[] residual) {
  public boolean isFinite() {
    return Vectors.isFinite(residual);
  }
}
