package dev.foldwatch;

/** The derivative dF/dy of a {@link StepResidual}, as a dense matrix. */
@FunctionalInterface
public interface ResidualJacobian {
  /** Writes ∂Fᵢ/∂yⱼ to {@code jacobian[i][j]}, which arrives filled with zeros. */
  void evaluate(double t, double[] x, double h, double[] y, double[][] jacobian);
}
