package dev.foldwatch;

/** The derivative df/dy of an {@link OdeFunction}, as a dense matrix. */
@FunctionalInterface
public interface Jacobian {
  /** Writes ∂fᵢ/∂yⱼ to {@code jacobian[i][j]}, which arrives filled with zeros. */
  void evaluate(double t, double[] y, double[][] jacobian);
}
