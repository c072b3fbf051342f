package dev.foldwatch.internal.equation;

import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.ResidualJacobian;
import dev.foldwatch.SparseJacobian;
import dev.foldwatch.StepResidual;
import org.jspecify.annotations.Nullable;

/** The user's functions: f or a residual, and at most one derivative of it. */
public record Model(
    @Nullable OdeFunction f,
    @Nullable StepResidual residual,
    @Nullable Jacobian jacobian,
    @Nullable SparseJacobian sparseJacobian,
    @Nullable ResidualJacobian residualJacobian) {

  public static Model of(OdeFunction f, @Nullable Jacobian jacobian) {
    return new Model(f, null, jacobian, null, null);
  }

  public static Model of(StepResidual residual, @Nullable ResidualJacobian jacobian) {
    return new Model(null, residual, null, null, jacobian);
  }
}
